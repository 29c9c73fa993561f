using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace CookieConsent.Sample.Pages;

public sealed class ArticleModel(ArticleSource articles) : PageModel
{
    public Article Article { get; private set; } = null!;

    public IActionResult OnGet(string slug)
    {
        if (articles.Find(slug) is not { } article)
        {
            return NotFound();
        }

        Article = article;
        return Page();
    }
}
