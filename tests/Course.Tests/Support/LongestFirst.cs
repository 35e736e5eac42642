using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(Course.Tests.LongestFirst))]

namespace Course.Tests;

/// <summary>A class's tests run one by one, so a long class that started last would leave the other cores idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
        [nameof(ClaimTests), nameof(WorkedLessonsOnTheStockKernel), nameof(LessonTests), nameof(AssignmentsOnTheStockKernel),
            nameof(MutationTests), nameof(ProjectTests), nameof(OtherSystemTests), nameof(ResultTests), nameof(RegradingTests)];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections) where T : ITestCollection =>
        [.. testCollections.OrderBy(tests =>
            Longest.TakeWhile(name => !tests.TestCollectionDisplayName.Contains($".{name}", StringComparison.Ordinal)).Count())];
}
