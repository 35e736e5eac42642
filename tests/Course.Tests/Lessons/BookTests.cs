using PuppeteerSharp;

namespace Course.Tests;

public sealed class BookFixture : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Lazy<Task<IBrowser>> browser;

    public BookFixture() => browser = new(async () =>
    {
        List<Chapter> chapters = [];
        foreach (string path in CourseFolder.Lessons)
            chapters.Add(new(path, (await Lessons.RunAsync(Path.GetFileName(path)[..2])).Notebook));
        Book.Write(folder.Path, chapters);
        Files.Write(folder["alone/report.html"], ReportPage.Render(CourseFolder.Find("08"), await Lessons.RunAsync("08")));
        return await Chromium.LaunchAsync();
    });

    /// <summary>Opens a page from disk, and gathers its errors and its requests to the network.</summary>
    public async Task<(IPage Page, List<string> Faults)> OpenAsync(string file, int width = 1280)
    {
        await NeedsBrowserAsync();
        Needs(Resources.Tool.GetManifestResourceInfo("katex/katex.min.js") is not null, "npm, to fetch KaTeX at build time");
        IPage page = await (await browser.Value).NewPageAsync();
        List<string> faults = [];
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Console += (_, entry) => faults.AddRange(entry.Message.Type == ConsoleType.Error ? [entry.Message.Text] : []);
        page.Request += (_, sent) =>
            faults.AddRange(sent.Request.Url.StartsWith("http", StringComparison.Ordinal) ? [sent.Request.Url] : []);
        await page.SetViewportAsync(new() { Width = width, Height = 800 });
        await page.GoToAsync(new Uri(folder[file]).AbsoluteUri);
        await page.WaitForSelectorAsync("html[data-ready]");
        return (page, faults);
    }

    public bool Has(string file) => File.Exists(folder[file]);

    public async ValueTask DisposeAsync()
    {
        if (browser.IsValueCreated) await (await browser.Value).DisposeAsync();
        folder.Dispose();
    }
}

public class BookTests(BookFixture book) : IClassFixture<BookFixture>
{
    public static TheoryData<string> Pages =>
        ["index.html", "symbols.html", "alone/report.html", .. CourseFolder.Lessons.Select(Chapter.PageFor)];

    [Theory, MemberData(nameof(Pages)), Trait("Category", "Sweep")]
    public async Task A_page_draws_everything_offline_and_fits_a_phone(string file)
    {
        var (opened, faults) = await book.OpenAsync(file, width: 390);
        await using IPage page = opened;
        Task<string[]> Texts(string selector, string test) =>
            page.EvaluateExpressionAsync<string[]>(
                $"[...document.querySelectorAll('{selector}')].filter(e => {test}).map(e => e.title || e.ariaLabel || e.textContent)");

        Assert.Empty(faults);
        Assert.Empty(await Texts(".chart", "!e.querySelector('.trace, .hm') || !e.ariaLabel"));
        Assert.Empty(await Texts(".math", "!e.querySelector('.katex') || e.querySelector('.katex-error, [style*=\"color:#cc0000\"]')"));
        Assert.Empty(await Texts("main p, main li, main td", "[...e.childNodes].some(n => n.nodeType == 3 && n.data.includes('$'))"));
        Assert.Empty(await Texts("details", "e.open"));
        Assert.Empty(await Texts("figcaption", "/<\\/?[a-z]+[ >]/.test(e.textContent)"));
        // A report says whose code drew a figure, but the book has none of the reader's.
        Assert.Equal(file.Contains('/'), (await Texts("figcaption, [data-code]", "/(by|on) your/.test(e.textContent)")).Length > 0);
        Assert.Empty(await Texts("header [id], body > [id], main :is(h1, h2, h3)[id]", "document.getElementById(e.id) != e"));
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 390);
        if (char.IsDigit(file[0])) Assert.NotEmpty(await Texts(".chart", "true"));
        if (file.Contains('/')) return;
        string[] links = await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('a[href]')].map(a => a.getAttribute('href').split('#')[0])");
        Assert.All(links.Where(link => link != "" && !link.Contains(':')), link => Assert.True(book.Has(link), link));
    }

    [Fact]
    public async Task Search_leads_to_a_section_and_the_theme_button_darkens_the_page()
    {
        await using IPage page = (await book.OpenAsync("index.html")).Page;
        const string Paper = "getComputedStyle(document.body).backgroundColor";

        await page.TypeAsync("#bookSearch", "round-off floor");
        Assert.Contains("02-euler-rk4-convergence.html#the-round-off-floor",
            await page.EvaluateExpressionAsync<string>("document.querySelector('#bookFound a').href"));

        Assert.Equal("rgb(255, 255, 255)", await page.EvaluateExpressionAsync<string>(Paper));
        await page.ClickAsync("#bookTheme");
        Assert.Equal("rgb(21, 25, 30)", await page.EvaluateExpressionAsync<string>(Paper));
    }

    [Fact]
    public async Task The_animation_plays_and_a_solution_unfolds()
    {
        var (opened, faults) = await book.OpenAsync("03-heave-coupling.html");
        await using IPage page = opened;
        const string Frame = "document.querySelector('.ship-animation svg').innerHTML";
        const string SolutionShows = "document.querySelector('.task details pre').checkVisibility()";

        string first = await page.EvaluateExpressionAsync<string>(Frame);
        await page.ClickAsync(".ship-animation button");
        await page.WaitForFunctionAsync($"first => {Frame} != first", first);

        Assert.False(await page.EvaluateExpressionAsync<bool>(SolutionShows));
        await page.ClickAsync(".task summary");
        Assert.True(await page.EvaluateExpressionAsync<bool>(SolutionShows));
        Assert.Empty(faults);
    }
}
