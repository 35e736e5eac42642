using System.CommandLine;
using System.Globalization;
using System.Text;
using Course;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
if (args is [KernelHost.Argument, var memoryLimit, var diagnosis, var isInteractive])
    return KernelHost.Serve(long.Parse(memoryLimit, provider: null), Enum.Parse<Diagnosis>(diagnosis), bool.Parse(isInteractive));
if (args is [EditorServer.Argument]) return EditorServer.Serve();

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new RootCommand("Runs, renders, hands out and grades the notebooks of the ship dynamics course.")
{
    BuildCommand.Create(),
    RunCommand.Create(),
    StartCommand.Create(),
    VerifyCommand.Create(),
    PracticeCommand.Create(),
    AssignCommand.Create(),
    GradeCommand.Create(),
    StoreCommand.Create(),
};

ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args);
try
{
    if (parsed.Errors.Count > 0)
    {
        throw new InputException(string.Join('\n', parsed.Errors.Select(error => error.Message))
            + "\nAdd --help to see how a command is used.");
    }

    return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is InputException or IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return ExitCode.BadInput;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Interrupted.");
    return ExitCode.Interrupted;
}
