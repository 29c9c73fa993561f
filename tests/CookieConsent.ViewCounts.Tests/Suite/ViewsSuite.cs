using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Time.Testing;

namespace CookieConsent.ViewCounts.Tests;

/// <summary>What must hold on every database. To run it, derive a class that supplies one.</summary>
public abstract partial class ViewsSuite : IAsyncLifetime
{
    private const string Chrome = "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

    /// <summary>A timeout that a busy machine does not reach.</summary>
    private const string Patience = "00:02:00";

    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2026, 3, 20, 12, 0, 0, TimeSpan.Zero));
    private readonly Post[] _posts = [.. Enumerable.Range(1, 8).Select(number => new Post { Title = $"Post {number}", Published = number != 2 })];
    private readonly StatementLog _sql = new();
    private Action<DbContextOptionsBuilder> _useDatabase = null!;
    private TestSite _site = null!;
    private AsyncServiceScope _scope;

    protected static CancellationToken Token => TestContext.Current.CancellationToken;

    protected IViews Views => ViewsOf(_scope);

    protected Post First => _posts[0];

    /// <summary>Whether text columns ignore case by default.</summary>
    protected virtual bool IgnoresCase => false;

    /// <summary>Makes the database refuse the visitor <c>SAME</c> once it has <c>same</c>.</summary>
    protected virtual string RefuseCapitalsStatement => """CREATE UNIQUE INDEX one_spelling ON "PostViewers" (lower("Visitor"))""";

    private BlogContext Db => _scope.ServiceProvider.GetRequiredService<BlogContext>();

    public async ValueTask InitializeAsync()
    {
        _useDatabase = await CreateDatabaseAsync();
        _site = await StartSiteAsync(database: options => _useDatabase(options.AddInterceptors(_sql)));
        _scope = _site.App.Services.CreateAsyncScope();
        await Db.Database.EnsureCreatedAsync();
        Db.AddRange(_posts);
        await Db.SaveChangesAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _scope.DisposeAsync();
        await _site.DisposeAsync();
        await DropAsync();
        GC.SuppressFinalize(this);
    }

    protected abstract Task<Action<DbContextOptionsBuilder>> CreateDatabaseAsync();

    protected abstract Task DropAsync();

    protected virtual string InDialect(string sql) => sql;

    private static IViews ViewsOf(AsyncServiceScope scope) => scope.ServiceProvider.GetRequiredService<IViews>();

    private Task<TestSite> StartSiteAsync(
        int queueCapacity = 1000,
        string writeTimeout = Patience,
        Action<DbContextOptionsBuilder>? database = null,
        int? cooldownCapacity = null) =>
        TestSite.StartAsync(new SiteSetup
        {
            Time = _clock,
            Settings =
            {
                ["ViewCounts:TimeZone"] = " europe/berlin ",
                ["ViewCounts:QueueCapacity"] = $"{queueCapacity}",
                ["ViewCounts:WriteTimeout"] = writeTimeout,
                ["ViewCounts:ReadTimeout"] = Patience,
            },
            Services = services => services.AddDbContext<BlogContext>(database ?? _useDatabase),
            Consent = consent => consent.AddViewCounts<BlogContext>(options =>
            {
                options.Periods["Fortnight"] = Period.LastDays(14);
                if (cooldownCapacity is { } capacity)
                {
                    (options.CooldownBeforeConsent, options.CooldownCapacity) = (true, capacity);
                }
            }),
            Before = app => app.UseRequestLocalization("en", "de").Use((context, next) =>
            {
                var address = context.Request.Headers["Test-Address"].FirstOrDefault() ?? "192.0.2.1";
                context.Connection.RemoteIpAddress = address == "none" ? null : IPAddress.Parse(address);
                return next(context);
            }),
            After = app =>
            {
                app.MapViewCounts();
                app.MapGet("/view/{id}", async (int id, int? cooldown, bool? queued, string? visitor, string? collection, IViews views) =>
                {
                    var view = views.For(new Post { Id = id });
                    view = cooldown is { } minutes ? view.Cooldown(TimeSpan.FromMinutes(minutes)) : view;
                    view = collection is null ? view : view.Collection(collection);
                    view = visitor is null ? view : view.Visitor(visitor);
                    return (await (queued == true ? view.Queued() : view).RecordAsync()).ToString();
                });
            },
        });

    private async Task<Visitor> PersonAsync(string? choice = null, TestSite? site = null)
    {
        var visitor = (site ?? _site).NewVisitor();
        visitor.Headers["User-Agent"] = Chrome;
        await (choice is null ? Task.CompletedTask : visitor.ChooseAsync(choice));
        return visitor;
    }

    private Task<int> ExecuteAsync(string sql) => Db.Database.ExecuteSqlRawAsync(InDialect(sql));

    private async Task RecordAsync(object entity, int times, string? visitor = null)
    {
        for (var i = 0; i < times; i++)
        {
            await (visitor is null ? Views.For(entity) : Views.For(entity).Visitor(visitor)).RecordAsync();
        }
    }

    private async Task<(long Views, long Visitors)> CountsAsync(object entity) =>
        (await Views.For(entity).CountAsync(), await Views.For(entity).Unique().CountAsync());

    private Task<List<View<Post, int>>> RowsAsync() => Db.Set<View<Post, int>>().AsNoTracking().OrderBy(view => view.Id).ToListAsync();
}
