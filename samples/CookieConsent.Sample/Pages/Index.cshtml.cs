using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Sample.Pages;

public sealed class IndexModel(AppDbContext db, IViews views) : PageModel
{
    public IReadOnlyList<Article> Articles { get; private set; } = [];

    public IReadOnlyList<Article> MostRead { get; private set; } = [];

    public IReadOnlyDictionary<Article, long> Views { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        Articles = await db.Articles.OrderBy(article => article.Id).ToListAsync();
        MostRead = await db.Articles.OrderByViews().Take(3).ToListAsync();
        Views = await views.For<Article>().CountEachAsync(Articles);
    }
}
