using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using CookieConsent.Views;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;

namespace CookieConsent;

/// <summary>Renders our Razor views, or the app's own at the same paths, from tag helpers and endpoints alike.</summary>
internal sealed class ViewRenderer(IRazorViewEngine engine, IModelMetadataProvider metadata, ITempDataDictionaryFactory tempData)
{
    private readonly ConcurrentDictionary<string, bool> _isBuiltIn = new();

    /// <summary>They are added last, so that the app's view wins over ours at the same path.</summary>
    public static void AddViewsOf(Assembly assembly, IServiceCollection services) =>
        services.AddMvcCore().AddRazorViewEngine().ConfigureApplicationPartManager(manager =>
        {
            if (!manager.ApplicationParts.OfType<CompiledRazorAssemblyPart>().Any(part => part.Assembly == assembly))
            {
                manager.ApplicationParts.Add(new CompiledRazorAssemblyPart(assembly));
            }
        });

    public static Task<string> RenderAsync(RequestConsent request, ConsentViewModel model) =>
        Of(request).RenderAsync(request.Context, PathOf(model.ViewName), model);

    /// <summary>Whether the app has left this view as we ship it.</summary>
    public static bool IsBuiltIn(RequestConsent request, string view) => Of(request).IsBuiltIn(view);

    public async Task<string> RenderAsync(HttpContext context, string path, object model)
    {
        var view = engine.GetView(executingFilePath: null, path, isMainPage: false).EnsureSuccessful(originalLocations: null).View!;
        var action = new ActionContext(context, context.GetRouteData(), context.GetEndpoint()?.Metadata.GetMetadata<ActionDescriptor>() ?? new());
        var data = new ViewDataDictionary(metadata, action.ModelState) { Model = model };

        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        await view.RenderAsync(new ViewContext(action, view, data, tempData.GetTempData(context), writer, new HtmlHelperOptions()));
        return writer.ToString().Trim();
    }

    private static ViewRenderer Of(RequestConsent request) => request.Context.RequestServices.GetRequiredService<ViewRenderer>();

    private static string PathOf(string view) => $"/Views/Shared/CookieConsent/{view}.cshtml";

    private bool IsBuiltIn(string view) => _isBuiltIn.GetOrAdd(
        view, name => engine.GetPage(executingFilePath: null!, PathOf(name)).Page?.GetType().Assembly == typeof(ViewRenderer).Assembly);
}
