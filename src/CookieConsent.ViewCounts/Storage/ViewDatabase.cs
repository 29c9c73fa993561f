using System.Transactions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;
using IsolationLevel = System.Data.IsolationLevel;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Gives each piece of work a context of its own, so that the caller's pending changes and transaction are left alone.</summary>
internal sealed class ViewDatabase(IServiceScopeFactory scopes, Type contextType)
{
    public IModel Model => field ??= Read(db => db.Model);

    /// <summary>The model with what only migrations need, such as collations.</summary>
    public static IModel DesignModelOf(DbContext db) => db.GetService<IDesignTimeModel>().Model;

    public async Task<T> UseAsync<T>(Func<DbContext, Task<T>> work)
    {
        using var ambient = new TransactionScope(TransactionScopeOption.Suppress, TransactionScopeAsyncFlowOption.Enabled);
        await using var scope = scopes.CreateAsyncScope();
        return await work(ContextOf(scope.ServiceProvider));
    }

    /// <summary>Reads what a context knows without its database.</summary>
    public T Read<T>(Func<DbContext, T> read)
    {
        using var scope = scopes.CreateScope();
        return read(ContextOf(scope.ServiceProvider));
    }

    /// <summary>Runs the work in one transaction. A retrying strategy may run it again from the start.</summary>
    public Task<T> InTransactionAsync<T>(Func<DbContext, Task<T>> work, CancellationToken cancellation) =>
        UseAsync(db => db.Database.CreateExecutionStrategy().ExecuteAsync(token => TransactAsync(db, work, token), cancellation));

    /// <summary>The same without the app's retries, which can take a minute. For a caller who tries again by itself.</summary>
    public Task<T> InTransactionOnceAsync<T>(Func<DbContext, Task<T>> work, CancellationToken cancellation) =>
        UseAsync(db => new NoRetries(db).ExecuteAsync(token => TransactAsync(db, work, token), cancellation));

    private static async Task<T> TransactAsync<T>(DbContext db, Func<DbContext, Task<T>> work, CancellationToken cancellation)
    {
        db.ChangeTracker.Clear();

        // At MySQL's default level, a read that follows a lock still sees the totals from before another writer's commit.
        await using var transaction = await db.Database.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancellation);
        var result = await work(db);

        // A commit that is cancelled halfway leaves it open whether the work was done.
        await transaction.CommitAsync(CancellationToken.None);
        return result;
    }

    private DbContext ContextOf(IServiceProvider services) => (DbContext?)services.GetService(contextType)
        ?? throw new InvalidOperationException($"AddViewCounts needs {contextType.Name} as a service. Call AddDbContext<{contextType.Name}>().");

    /// <summary>While one strategy runs, EF Core suspends the app's.</summary>
    private sealed class NoRetries(DbContext db) : ExecutionStrategy(db, maxRetryCount: 0, TimeSpan.Zero)
    {
        protected override bool ShouldRetryOn(Exception exception) => false;
    }
}
