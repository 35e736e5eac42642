using System.Globalization;
using System.Text;

namespace ShipDynamics.Notebooks.Tests;

public sealed class DataFileTests : IDisposable
{
    private static readonly ColumnSpec[] Track =
    [
        new("time", Quantity.Time, "time", "t") { Increasing = true },
        new("position", Quantity.Length, "position", "x") { Optional = true, AllowGaps = true },
        new("speed", Quantity.Speed, "speed", "v") { Optional = true, AllowGaps = true, Largest = 100 },
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private DataFile Read(string text, string columns = "") => DataFile.Read(scratch.Text(text), Track, columns);

    private static void AssertTrack(DataFile file)
    {
        Assert.Equal([0, 1.5, 3], file["time"], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal([-2, 999.5, 1234.5], file["position"], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData("time,x\n0,-2\n1.5,999.5\n3,1234.5", "")]
    [InlineData("time,x\n,-\n0,-2\n1.5,999.5\n3,1234.5", "")]
    [InlineData("time,x\r0,-2\r1.5,999.5\r3,1234.5\r", "")]
    [InlineData("sep=;\nTIME;X\n0;−2\n1,5;999,5\n3;1.234,5\n;\n", "")]
    [InlineData("time,x\n0,-2\n\"1.5\", \"999.5\"\n3,\"1,234.5\"", "")]
    [InlineData("t\tx\n0\t-2\n1,5\t999,5\n3\t1 234,5", "")]
    [InlineData("Time and position\nTime,12:00:00\n\n note , X (cm) , "
        + "t [ms],\n\"a,\nb\",-200,0,\n\n,99950,1500\n# checked\n,123450,3000\nEnd\n", "")]
    [InlineData("Record of time and x\n  t (s)  x (km)\n-----  -----\n 0  -0.002\n 1.5 0.9995\n 3 1.2345", "")]
    [InlineData("run no  time in s  x / m\n1 0 -2\n1 1.5 999.5\n1 3 1234.5", "")]
    [InlineData("# made by a logger\n# t x\n0 -2\n1.5 999.5\n3 1.2345D3", "")]
    [InlineData("t x\n[min] [mm]\n0 -2000\n0.025 999500\n0.05 1234500", "")]
    [InlineData("| t | x |\n|---|---|\n| 0 | -2 |\n| 1.5 | 999.5 |\n| 3 | 1234.5 |", "")]
    [InlineData("timeMs,position_in_cm\n0,-200\n1500,99950\ntimeMs,position_in_cm\n3000,123450", "")]
    [InlineData("time,x\n23:59:58.5,-2\n00:00:00,999.5\n00:00:01.5,1234.5", "")]
    [InlineData("time,x\n11:59:59 AM,-2\n12:00:00.5 PM,999.5\n12:00:02 PM,1234.5", "")]
    [InlineData("time (mm:ss),x\n00:59,-2\n01:00.5,999.5\n01:02,1234.5", "")]
    [InlineData("time,x\n2024-03-31T00:59:59Z,-2\n2024-03-31T03:00:00.5+02:00,999.5\n2024-03-31 01:00:02,1234.5", "")]
    [InlineData("time;x\n01.02.2024 10:00:00;-2\n01.02.2024 10:00:01,5;999,5\n01.02.2024 10:00:03;1234,5", "")]
    [InlineData("time,x\n1/2/2024 23:59:59,-2\n1/3/2024 00:00:00.5,999.5\n1/3/2024 00:00:02,1234.5", "dates=mdy")]
    [InlineData("Zeit (ms);Weg\n0;-200\n1500;99950\n3000;123450", "time=zeit; position=Weg [cm]")]
    [InlineData("Zeit_ms;Weg (cm)\n0;-200\n1500;99950\n3000;123450", "time=Zeit_ms, position=2")]
    [InlineData("Zeit (ms);Weg (cm)\n0;-200\n1500;99950\n3000;123450", "time=1, position=2")]
    [InlineData("t,x\n0,-2\n1500,999.5\n3000,1234.5", "time [ms]")]
    [InlineData("-2 7 0\n999,5 7 1,5\n1234,5 7 3", "position, -, time [s]")]
    [InlineData("A title\n0,-2\n1.5,999.5\n3,1234.5", "time=1, position=2")]
    public void Ordinary_forms_give_the_same_numbers(string text, string columns) => AssertTrack(Read(text, columns));

    [Theory]
    [InlineData("", "", "run.csv: it holds no table")]
    [InlineData("time,x\n", "", "no rows of data")]
    [InlineData("0,1\n1,2", "", "line 1: the table has no headings")]
    [InlineData("Zeit,Weg\n0,1", "", "line 1: no column holds the time (looked for: time, t). The headings are 'Zeit', 'Weg'")]
    [InlineData("t,x\n0,1\n\n1,1o", "", "run.csv, line 4, column 2 ('x'): '1o' is not a number")]
    [InlineData("t,x\n0,1\n1,inf", "", "'inf' is not a number")]
    [InlineData("t,x\n0,1\n,2", "", "line 3, column 1 ('t'): the time is missing")]
    [InlineData("t,x\n0,1\n0,2", "", "line 3, column 1 ('t'): the time '0' repeats that of line 2")]
    [InlineData("t,x\n1,1\n0,2", "", "is less than that of line 2")]
    [InlineData("t,x\n0,1\n1,5,2,5", "", "line 3: the row has 4 cells")]
    [InlineData("t x v\n0 1 2\n1 2", "", "line 3: the row has 2 cells")]
    [InlineData("t,x\n0,1\npaused\n1,2", "", "line 3: 'paused' interrupts")]
    [InlineData("t,x,note\n0,1,\"open\n1,2,a\n2,3,b\n", "", "line 2: a quotation mark")]
    [InlineData("t;x\n0;1,250\n1;2,500", "", "line 2, column 2 ('x'): the mark in '1,250'")]
    [InlineData("t;x\n0;1,5\n1;2.5", "", "line 3, column 2 ('x'): '2.5' does not use the decimal comma")]
    [InlineData("t,x (kg)\n0,1", "", "line 1, column 2 ('x (kg)'): 'kg' is not a known unit of length")]
    [InlineData("t,x (m)\ns,cm\n0,1", "", "the heading says m, but the row of units says cm")]
    [InlineData("t,v (kn),v (m/s)\n0,2,1", "", "could both be the speed")]
    [InlineData("t,x\n45356.5833,0\n45356.5835,9", "", "looks like a spreadsheet's date")]
    [InlineData("t,x\n,[kg]\n0,1", "", "line 2, column 2 ('x'): '[kg]' is not a known unit")]
    [InlineData("t,v\n0,250", "", "m/s was assumed")]
    [InlineData("t,x\n10:15,1\n10:16,2", "", "hours and minutes, or minutes and seconds")]
    [InlineData("t,x\n1/2/2024 23:59:59,1\n1/3/2024 00:00:01,2", "",
        "line 3, column 1 ('t'): '1/3/2024 00:00:01' may have the day or the month first")]
    [InlineData("t,x\n0,1", "speed=SOG", "no column holds the speed (looked for: SOG)")]
    [InlineData("t,x\n0,1", "speed=5", "only 2 columns")]
    [InlineData("t,x\n0,1", "depth=2", "the names are time, position, speed")]
    [InlineData("t,x\n0,1", "time [kg]", "'kg' is not a unit of time")]
    [InlineData("\u0001\u0002\0\0\0\u0003", "", "neither text nor an Excel workbook")]
    [InlineData("PK\u0003\u0004 and no more", "", "cannot be read as an Excel workbook")]
    public void A_broken_or_ambiguous_file_is_refused_with_its_place_and_cause(string text, string columns, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => Read(text, columns)).Message);

    [Fact]
    public void The_report_shows_what_was_used_assumed_and_passed_over()
    {
        DataFile file = Read("t,<b>,Speed (kn),x\n0,a,3.6,\n# paused\n1,b,NaN,\n");
        string report = System.Net.WebUtility.HtmlDecode(file.Report.ToString());
        Assert.Equal([1.852, double.NaN], file["speed"].Select(speed => Math.Round(speed, 9)));
        Assert.False(file.Has("position"));
        Assert.All(["2 rows, from line 2 to line 4", "repeated headings: 3",
            "not used: 2 ('<b>')", "empty: position", "s (assumed)", "kn, converted to m/s"],
            phrase => Assert.Contains(phrase, report));
        Assert.DoesNotContain("<b>", file.Report.ToString());
        Assert.DoesNotContain(scratch.PathTo(""), report);
        Assert.Equal(["time", "speed"], file.Frame.ColumnKeys);
        Assert.Equal(1, file.Frame["speed"].ValueCount);
        Assert.Contains(scratch.PathTo("run.csv"), NotebookState.Current.Memory.DataFiles);
    }

    [Fact]
    public void Primes_case_and_units_tell_similar_headings_apart()
    {
        ColumnSpec[] specs =
        [
            new("Y", Quantity.Force), new("Y'", Quantity.Number), new("N", Quantity.Moment), new("drift", Quantity.Angle, "beta"),
            new("total", Quantity.Mass, "M"), new("drive", Quantity.Mass, "m"), new("kind", Quantity.Text),
        ];
        var file = DataFile.Read(scratch.Text("y,Y′,Y_kN,n (rpm),N (N·m),beta(deg),m (g),M,Kind\n9,1,2,9,3,180,4,5,static drift"), specs);
        Assert.Equal([2000, 1, 3, Math.PI, 5, 0.004], specs[..^1].Select(spec => file[spec.Name][0]));
        Assert.Equal(["static drift"], file.Text("kind"));
    }

    [Fact]
    public void A_code_page_can_be_named()
    {
        string path = scratch.Text("Время (с);Путь (м)\n0;-2\n1,5;999,5\n3;1234,5", CodePagesEncodingProvider.Instance.GetEncoding(1251));
        AssertTrack(DataFile.Read(path, Track, "encoding=windows-1251, time=время, position=путь"));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_locale_of_the_machine_makes_no_difference(string locale)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            AssertTrack(Read("TIME,POSITION\n2024-01-01T00:00:00,-2\n2024-01-01T00:00:01.5,999.5\n2024-01-01T00:00:03,1234.5"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void The_worksheet_with_the_table_is_found_and_two_such_need_a_choice()
    {
        var noon = new DateTime(2024, 5, 1, 12, 0, 0);
        object[][] rows = [["Trial"], [], ["Time", "x (m)"], [noon, -2], [noon.AddSeconds(1.5), 999.5], [noon.AddSeconds(3), "1234.5"]];
        AssertTrack(DataFile.Read(scratch.Workbook(("Notes", [["time", "is short"]]), ("Run", rows)), Track));

        string path = scratch.Workbook(("A", [["t", "x"], [0, 1]]), ("B", rows));
        Assert.Contains("sheet=NAME", Assert.Throws<InvalidDataException>(() => DataFile.Read(path, Track)).Message);
        AssertTrack(DataFile.Read(path, Track, "sheet=b"));
    }

    [Fact]
    public void A_million_rows_are_read_and_a_file_past_the_limit_is_refused()
    {
        Assert.Equal(999_999, Read("t,x\n" + string.Concat(Enumerable.Range(0, 1_000_000).Select(i => $"{i},1\n")))["time"][^1]);
        string tooLong = "t,x\n" + new StringBuilder().Insert(0, "1,1\n", 2_100_000);
        Assert.Contains("2 million rows", Assert.Throws<InvalidDataException>(() => Read(tooLong)).Message);
    }

    [Fact]
    public void A_missing_file_is_named() =>
        Assert.Contains("absent.csv",
            Assert.Throws<FileNotFoundException>(() => DataFile.Read(scratch.PathTo("absent.csv"), Track)).Message);
}
