namespace ShipDynamics.Testing;

internal static class Refusal
{
    /// <summary>Asserts that the attempt fails with one line that holds these words.</summary>
    public static void Names(string cause, Func<object> attempt)
    {
        Exception error = Assert.ThrowsAny<Exception>(attempt);
        Assert.True(error is ArgumentException or InvalidOperationException or InvalidDataException, error.ToString());
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain('\n', error.Message);
    }
}
