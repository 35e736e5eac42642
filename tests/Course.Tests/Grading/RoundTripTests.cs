using System.IO.Compression;
using PuppeteerSharp;

namespace Course.Tests;

/// <summary>A made-up Moodle class with namesakes, a group and a latecomer, from one hand-out to the files that Moodle imports.</summary>
public class RoundTripTests
{
    private const string Participants = """
        "First name","Last name","ID number","Email address",Groups
        Student,One,s1,a@example.org,
        Student,One,s2,b@example.org,
        Student,Three,s3,c@example.org,
        Student,Four,s4,d@example.org,
        Student,Five,s5,e@example.org,
        """, Worksheet = """
        Identifier,"Full name","Email address",Status,Group,Grade,"Maximum Grade","Last modified (grade)"
        "Participant 1","Student One",a@example.org,"Submitted for grading",,,9.00,-
        "Participant 2","Student One",b@example.org,"Submitted for grading",,,9.00,-
        "Participant 3","Student Three",c@example.org,"Submitted for grading","Red crew",,9.00,-
        "Participant 4","Student Four",d@example.org,"Submitted for grading","Red crew",,9.00,-
        "Participant 5","Student Five",e@example.org,"Submitted for grading - 2 days 3 hours late",,,9.00,-
        """;

    [Fact, Trait("Category", "Sweep")]
    public async Task A_class_goes_from_one_hand_out_to_the_platforms_import_files()
    {
        using var folder = new ScratchFolder();
        Files.Write(folder["sums.ipynb"], Sample.Master.ToIpynb());
        Files.Write(folder["participants.csv"], Participants);
        Files.Write(folder["worksheet.csv"], Worksheet);
        (await CourseAsync(folder, "assign", "sums.ipynb", "--personal", "--roster", "participants.csv", "--seed", "spring"))
            .Expect(0, "hand-out.record");
        Assert.DoesNotContain(Files.Below(folder["hand-out"]).Where(file => !file.EndsWith(".dll", StringComparison.Ordinal)),
            file => File.ReadAllText(folder[$"hand-out/{file}"]) is var text
                && (text.Contains("a@example.org") || text.Contains(Sample.Twice)));
        Assert.Contains("--id", Assert.Throws<InputException>(() => ClassHandOut.Personalise(folder["hand-out"], "")).Message);

        (string Id, string Sender, string Twice)[] senders =
            [("s1", "Student One_1", Sample.Twice), ("b@example.org", "Student One_2", "return x;"),
            ("s4", "Red crew_2", Sample.Twice), ("s5", "Student Five_5", Sample.Twice)];
        foreach (var (id, sender, twice) in senders)
        {
            ClassHandOut.Personalise(folder["hand-out"], id);
            Assert.Contains("may hold your work",
                Assert.Throws<InputException>(() => ClassHandOut.Personalise(folder["hand-out"], "x")).Message);
            Notebook own = NotebookFile.Read(folder["hand-out/work/sums.ipynb"]);
            File.Delete(folder["hand-out/work/sums.ipynb"]);
            own = own with { Cells = [.. own.Cells.Zip(Sample.Solved.Cells, (mine, solved) => mine.Exercise() is null ? mine : solved)] };
            Files.Write(folder[$"export/{sender}_assignsubmission_file/sums.ipynb"],
                own.Replace(Sample.Twice, twice).Replace(StudentCopy.AnswerPrompt, $"The answer of {sender}.").ToIpynb());
        }
        (await CourseAsync(folder, "grade", "export", "--master", "sums.ipynb", "--roster", "participants.csv", "--out", "forgot"))
            .Expect(2, "no --seed");
        File.Delete(folder["sums.ipynb"]);
        string[] grade = ["grade", "export", "--record", "hand-out.record", "--roster", "worksheet.csv", "--out", "graded"];
        (await CourseAsync(folder, grade)).Expect(0, "4 written answers wait", "has the 0 final grades");

        await TypeMarksAsync(folder, ["4", "1,5", "2", "3"]);
        (await CourseAsync(folder, grade)).Expect(0, "has the 5 final grades");

        var book = ReadTable(folder["graded/gradebook.csv"]);
        Assert.All(book.Values, row => Assert.Matches("^graded(; with Red crew)?$", row["status"]));
        Assert.Equal(("2 days 3 hours", "no"), (book["e@example.org"]["late"], book["a@example.org"]["late"]));
        Assert.Equal(["1,Student One,7,-", "2,Student One,6,-", "3,Student Three,9,-", "4,Student Four,9,-", "5,Student Five,6.5,-"],
            File.ReadAllLines(folder["graded/upload/grades.csv"]).Skip(1).Select(line => line["Participant ".Length..]).Order());
        using ZipArchive zip = ZipFile.OpenRead(folder["graded/upload/feedback.zip"]);
        using var page = new StreamReader(zip.GetEntry("Student One_2_assignsubmission_file_feedback.html").Open());
        Assert.Matches("(?s)The answer of Student One_2.*=Good; &quot;3&quot;, <br>θ", await page.ReadToEndAsync(Cancellation));
        Assert.Equal(5, zip.Entries.Count);
    }

    private static async Task TypeMarksAsync(ScratchFolder folder, string[] points)
    {
        await NeedsBrowserAsync();
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        page.Dialog += (_, asked) => asked.Dialog.Accept();
        await page.GoToAsync(new Uri(folder["graded/written.html"]).AbsoluteUri);
        foreach (var (mark, typed) in (await page.QuerySelectorAllAsync(".mark")).Zip(points))
        {
            await (await mark.QuerySelectorAsync("input")).TypeAsync(typed);
            await (await mark.QuerySelectorAsync("textarea")).TypeAsync($"=Good; \"{typed}\", \nθ");
        }
        await page.ReloadAsync();
        await page.EvaluateExpressionAsync("HTMLAnchorElement.prototype.click = function () { window.saved = this; }");
        await page.ClickAsync("#saveMarks");
        Files.Write(folder[$"graded/{await page.EvaluateExpressionAsync<string>("saved.download")}"],
            await page.EvaluateExpressionAsync<string>("fetch(saved.href).then(file => file.text())"));
    }
}
