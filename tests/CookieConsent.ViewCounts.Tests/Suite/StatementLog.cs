using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace CookieConsent.ViewCounts.Tests;

/// <summary>Notes the queries that reach the database.</summary>
internal sealed class StatementLog : DbCommandInterceptor
{
    private readonly ConcurrentQueue<string> _statements = [];

    public string Last => _statements.Last();

    /// <summary>Runs the work, and asserts how many queries it took.</summary>
    public async Task<T> ExpectAsync<T>(int count, Func<Task<T>> work)
    {
        _statements.Clear();
        var result = await work();
        Assert.True(_statements.Count == count, $"Expected {count} statements, but got:\n{string.Join("\n\n", _statements)}");
        return result;
    }

    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result,
        CancellationToken cancellationToken = default)
    {
        _statements.Enqueue(command.CommandText);
        return new(result);
    }
}
