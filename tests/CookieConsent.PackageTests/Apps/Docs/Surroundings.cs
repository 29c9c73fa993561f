global using System.ComponentModel;
global using System.Net;
global using System.Security.Claims;
global using CookieConsent;
global using Microsoft.AspNetCore.HttpOverrides;
global using Microsoft.AspNetCore.Mvc;
global using Microsoft.EntityFrameworkCore;

#nullable disable
#pragma warning disable CS0649

/// <summary>What the samples in the docs take for granted. It is a context, because some of them stand in one.</summary>
public abstract class Surroundings : DbContext
{
    protected WebApplicationBuilder builder;
    protected WebApplication app;
    protected ConsentRegistryBuilder cookies;
    protected AnalyticsOptions options;
    protected IAnalytics analytics;
    protected AnalyticsData data;
    protected ConsentRecords records;
    protected IViews views;
    protected ModelBuilder modelBuilder;
    protected AppDbContext db;
    protected Post post;
    protected List<Post> posts;
    protected HttpResponse Response;
    protected Stream stream;
    protected Geo geo;
    protected Func<string> Guide, GetHistory;
    protected string articleHtml, connectionString, consentId, userId, visitorId;
    protected string[] args;
}

public record SampleModel(string Body, Post Post);

public record Post(int Id, bool Published);

public record Customer(int Id, string Host, string GoogleId, string PolicyUrl, DateTime UpdatedAt);

public abstract class AppDbContext : DbContext
{
    public abstract DbSet<Post> Posts { get; }

    public abstract DbSet<Customer> Customers { get; }
}

public abstract class DarkMode
{
    public abstract string DefaultValue { get; }

    public abstract Task ForgetAsync(ClaimsPrincipal user);
}

public abstract class Geo
{
    public abstract string CountryOf(HttpContext context);
}

public static class Nonces
{
    public static string GetNonce(this HttpContext context) => context.TraceIdentifier;
}
