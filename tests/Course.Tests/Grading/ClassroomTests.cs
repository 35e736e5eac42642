namespace Course.Tests;

public class ClassroomTests(Classroom room) : IClassFixture<Classroom>
{
    [Theory]
    [InlineData("check-deleted")]
    [InlineData("duplicated-and-reordered")]
    [InlineData("split-and-unmarked")]
    [InlineData("markdown")]
    [InlineData("helpers")]
    [InlineData("warning")]
    [InlineData("renamed")]
    [InlineData("dib")]
    [InlineData("own-data")]
    public void Right_answers_keep_their_points(string student) =>
        Assert.True(room.Gradebook[student]["total"] == "5" && !room.Feedback(student).Contains('✗'), room.Feedback(student));

    [Theory]
    [InlineData("check-edited", "not the right value")]
    [InlineData("compile-error", "CS1002")]
    [InlineData("function-renamed", "No cell declares Twice")]
    [InlineData("exception", "InvalidOperationException")]
    [InlineData("nan", "not a number")]
    [InlineData("printed-passed", "gives 0")]
    [InlineData("own-check", "gives 0")]
    [InlineData("constant", "not with other inputs")]
    [InlineData("fishing", "not with other inputs")]
    [InlineData("endless-loop", "still running")]
    [InlineData("stack-overflow", "stack overflowed")]
    [InlineData("exit", "Environment.Exit")]
    [InlineData("memory", "emory")]
    [InlineData("flood", "MB of output")]
    public void A_bad_answer_costs_its_own_points_and_no_others(string student, string feedback)
    {
        Assert.Contains(feedback, room.Feedback(student));
        Assert.Equal(("0", "3", "3"),
            (room.Gradebook[student]["twice"], room.Gradebook[student]["step"], room.Gradebook[student]["total"]));
    }

    [Fact]
    public void Calling_the_library_earns_nothing_however_it_is_spelled()
    {
        Assert.Equal(("2", "0"), (room.Gradebook["library"]["twice"], room.Gradebook["library"]["step"]));
        Assert.Contains("uses Ode.Euler", room.Feedback("library"));
    }

    [Fact]
    public void A_question_worth_nothing_still_gets_feedback_from_the_students_own_value()
    {
        Assert.Equal(("0", "5"), (room.Gradebook["wrong-extra"]["extra"], room.Gradebook["wrong-extra"]["total"]));
        Assert.Contains("Doubled: your code gives 12", room.Feedback("wrong-extra"));
    }

    [Theory]
    [InlineData("untouched", "graded")]
    [InlineData("corrupt", "unreadable")]
    [InlineData("empty", "unreadable")]
    public void No_work_gets_no_points(string student, string status)
    {
        Assert.Equal("0", room.Gradebook[student]["total"]);
        Assert.StartsWith(status, room.Gradebook[student]["status"]);
    }

    [Fact]
    public void Student_code_is_confined_or_the_instructor_is_told_that_it_is_not()
    {
        room.Run.Expect(0, Sandbox.IsAvailable ? "runs in a bubblewrap sandbox" : "NOT sandboxed");
        Assert.Equal(Sandbox.IsAvailable ? "5" : "3", room.Gradebook["confined"]["total"]);
        Needs(Sandbox.IsAvailable, "bubblewrap");
    }

    [Fact]
    public void No_page_shows_a_hidden_test_or_runs_a_students_markup()
    {
        foreach (string file in Files.Below(room.Folder["out"]).Where(file => file.EndsWith(".html", StringComparison.Ordinal)))
        {
            string body = File.ReadAllText(room.Folder[$"out/{file}"]).Split("<body>")[^1];
            Assert.DoesNotMatch($"<script|<i>|href=\"javascript|{Sample.HiddenInput}", body);
            if (file != "written.html") Assert.DoesNotContain("model answer", body);
        }
        Assert.Contains("&lt;script&gt;alert(2)", File.ReadAllText(room.Folder["out/written.html"]));
    }

    [Fact]
    public void A_name_stays_text_in_the_gradebook()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such file name.");
        Assert.Contains($"\n\"'{Classroom.OddName}\",", File.ReadAllText(room.Folder["out/gradebook.csv"]));
        Assert.Equal(("5", "", "to be marked"), (room.Gradebook[Classroom.OddName]["total"],
            room.Gradebook[Classroom.OddName]["why"], room.Gradebook[Classroom.OddName]["status"]));
    }

    [Fact]
    public void A_zip_entry_cannot_leave_its_folder()
    {
        room.Run.Expect(0, "escaped.ipynb was not opened");
        Assert.DoesNotContain("escaped", room.Gradebook.Keys);
    }

    [Fact]
    public void The_class_page_puts_the_hardest_exercise_first()
    {
        string page = File.ReadAllText(room.Folder["out/class.html"]);
        Assert.Matches(@"(?s)<td>twice</td>.*2×</strong> fails on other inputs.*<td>step</td>", page);
    }
}
