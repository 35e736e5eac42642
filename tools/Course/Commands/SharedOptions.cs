using System.CommandLine;

namespace Course;

internal static class SharedOptions
{
    public static Option<double> Timeout(int seconds = KernelOptions.DefaultSeconds) =>
        Positive(new Option<double>("--timeout")
        {
            Description = "Seconds that one cell may run.",
            HelpName = "seconds",
            DefaultValueFactory = _ => seconds,
        });

    public static Option<int> Jobs() =>
        Positive(new Option<int>("--jobs")
        {
            Description = "Notebooks to run at once.",
            HelpName = "count",
            DefaultValueFactory = _ => Math.Min(Environment.ProcessorCount, 8),
        });

    public static Argument<string[]> Lessons() =>
        new("lessons") { Description = "Lesson numbers or notebook paths. With none, all the lessons.", Arity = ArgumentArity.ZeroOrMore };

    public static Option<string> Roster() =>
        new("--roster")
        {
            Description = "A table with a column 'id' or 'name'. Each student gets a ship and data of their own.",
            HelpName = "file",
        };

    public static Option<string> Seed() =>
        new("--seed")
        {
            Description = "Any text, such as the term. It changes every student's values: use the same to assign and to grade.",
            HelpName = "text",
        };

    public static Option<T> Positive<T>(Option<T> option)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !(double.TryParse(token.Value, out double value) && value is > 0 and <= 1e6))
                result.AddError($"{option.Name} must be a positive number, at most a million, but '{token.Value}' was given.");
        });
        return option;
    }
}
