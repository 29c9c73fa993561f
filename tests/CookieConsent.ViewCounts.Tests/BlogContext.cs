namespace CookieConsent.ViewCounts.Tests;

public class Post
{
    public int Id { get; set; }

    public string Title { get; set; } = "";

    public bool Published { get; set; } = true;
}

public sealed class Review : Post;

public sealed class Video
{
    public long Id { get; set; }
}

public sealed class Photo
{
    public Guid Id { get; set; }
}

public sealed class Tag
{
    public required string Name { get; set; }
}

public sealed class Draft
{
    public int Id { get; set; }
}

public sealed class BlogContext(DbContextOptions<BlogContext> options) : DbContext(options)
{
    public DbSet<Post> Posts => Set<Post>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Post>().HasViews();
        modelBuilder.Entity<Review>();
        modelBuilder.Entity<Video>().HasViews(tables => (tables.RemoveOnDelete, tables.ViewsTable) = (true, "Plays"));
        modelBuilder.Entity<Photo>().HasViews();
        modelBuilder.Entity<Tag>().HasKey(tag => tag.Name);
        modelBuilder.Entity<Tag>().HasViews();
        modelBuilder.Entity<Draft>();
    }
}
