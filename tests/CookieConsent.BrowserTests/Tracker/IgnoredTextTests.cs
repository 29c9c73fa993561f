namespace CookieConsent.BrowserTests.Tracker;

public sealed class IgnoredTextTests : TrackerTest
{
    private const string Recorder = """
        window.payloads = [];
        Tracker.channels.register('crm', { track: (...call) => payloads.push(call) });
        Tracker.channels.configure({ defaults: ['server', 'crm', 'dataLayer'] });
        Tracker.debug({ log: false, overlay: false });
        for (const type of ['click', 'submit']) addEventListener(type, event => event.preventDefault());
        const properties = {
          text: { from: 'text' }, inner: { from: 'text', selector: '* *' }, all: { from: 'fields' },
          data: { from: 'data', name: 'note', selector: '[data-note]' },
          near: { from: 'closest', selector: '[data-note]', name: 'data-note' },
        };
        Tracker.define(['click', 'submit', 'manual'].map(on => ({ name: on, on, selector: '#stage *', properties })));
        Tracker.startPlay('game');
        """;

    /// <summary>Uses every element of the stage as a visitor and as a script would, and gives all that the channels got.</summary>
    private const string UseEverything = """
        async html => {
          stage.setHTMLUnsafe(html);
          for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
          const all = root => [...root.querySelectorAll('*')].flatMap(at => [at, ...(at.shadowRoot ? all(at.shadowRoot) : [])]);
          for (const element of all(stage)) {
            for (const type of ['pointerdown', 'focusin', 'keydown', 'change', 'focusout', 'click', 'submit']) {
              if (type !== 'submit' || element.matches('form')) {
                element.dispatchEvent(new MouseEvent(type, { bubbles: true, composed: true, cancelable: true }));
              }
            }
            Tracker.trackDefined('manual', element);
            Tracker.trackFrom(element, 'from');
            Tracker.accordion(element, 'open');
            Tracker.impression('seen', {}, element);
            payloads.push(Tracker.collect(element, 'collected'));
            Tracker.clearQueue();
          }
          return JSON.stringify([payloads.splice(0), dataLayer.splice(0)]);
        }
        """;

    private static readonly TrackerModules All = Enum.GetValues<TrackerModules>().Aggregate((all, module) => all | module);

    /// <summary><c>$</c> is a text, <c>%</c> an id that other elements may point to, and <c>…</c> the children.</summary>
    private static readonly string[] Shapes =
    [
        "<span id='%' ?>$ …</span>",
        "<div role='button' title='$' data-note='$' ?>$ …</div>",
        "<div role='button' aria-labelledby='e0 e1 e2' ?>…</div>",
        "<div data-track-click='$' data-track-component='$' data-track-context='{\"who\":\"$\"}' ?>…</div>",
        "<div data-track-href='/$' data-track-label='$' ?>…</div>",
        "<div data-track-toast='$' ?>$ …</div>",
        "<div data-track-impression data-track-headline='$' ?>$ …</div>",
        "<div data-track-teaser='$' ?>$ …</div>",
        "<div data-track-search='$' ?><div data-track-result='1'>$ …</div></div>",
        "<div data-track-play data-track-piece='$' ?>$ …</div>",
        "<div data-track-form='$' ?>…</div>",
        "<form ?><input name='$' value='$'>…<button>$</button></form>",
        "<label for='e1' id='%' ?>$ …</label>",
        "<input id='%' name='$' value='$' placeholder='$' ?>",
        "<input type='submit' value='$' ?>",
        "<select name='pick' ?><option>$</option></select>",
        "<a href='/$' ?><img alt='$'></a>",
        "<button aria-label='$' ?>$</button>",
        "<div><template shadowrootmode='open'><div role='button' ?>$ <slot></slot></div></template>$ …</div>",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task No_text_inside_an_ignored_element_reaches_any_payload(int seed)
    {
        await OpenAsync("<main id='stage'></main>", All);
        await Page.EvaluateAsync($"() => {{ {Recorder} }}");
        var random = new Random(seed);
        var sent = "";
        for (var sample = 0; sample < 40; sample++)
        {
            var html = Markup(random, depth: 3, isIgnored: false, inForm: false);
            var payloads = await Page.EvaluateAsync<string>(UseEverything, html);
            Assert.False(payloads.Contains("private", StringComparison.Ordinal), $"Sample {sample} leaks: {html}");
            sent += payloads;
        }

        Assert.All(
            ["click", "custom", "toast", "impression", "search", "form", "play"], type => Assert.Contains($"\"type\":\"{type}\"", sent));
        Assert.Contains("public", sent);
        Assert.DoesNotContain(
            await StoredAsync(), stored => $"{stored.Name} {stored.Properties}".Contains("private", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(TrackerModules.None, "button x", "button ×", "input")]
    [InlineData(TrackerModules.Elements, "button Call", "button Close", "input City")]
    public async Task A_click_is_named_by_the_accessible_name_less_what_is_ignored(TrackerModules modules, params string[] indirect)
    {
        await OpenAsync(
            """
            <main>
              <button aria-label="Account of Ada">Account <span data-track-ignore>Ada</span></button>
              <input type="submit" class="btn" value="Save">
              <input type="image" alt="Go">
              <a href="#top"><img alt="Home"></a>
              <button aria-labelledby="verb who">x</button><b id="verb" hidden>Call</b><i data-track-ignore><b id="who">Ada</b></i>
              <button title="Close"><i aria-hidden="true">×</i></button>
              <label>City <input value="typed"></label>
              <button>Write to a.very.long.name.of.a.person@example.com</button>
            </main>
            """,
            modules);
        await Page.EvaluateAsync("document.querySelectorAll('main :is(a, button, input)').forEach(element => element.click())");

        Assert.Equal(
            ["button Account", "input.btn Save", "input Go", "a Home", .. indirect, "button Write to [removed]"],
            (await StoredAsync("click")).Select(click => click.Name));
    }

    private static string Markup(Random random, int depth, bool isIgnored, bool inForm)
    {
        // The parser drops a form inside a form, and its attribute with it.
        var shapes = Array.FindAll(Shapes, shape => !inForm || !shape.StartsWith("<form", StringComparison.Ordinal));
        var shape = shapes[random.Next(shapes.Length)];
        var ignores = depth < 3 && random.Next(3) == 0;
        isIgnored |= ignores;
        inForm |= shape.StartsWith("<form", StringComparison.Ordinal);
        var children = Enumerable.Range(0, depth == 0 ? 0 : random.Next(1, 4)).Select(_ => Markup(random, depth - 1, isIgnored, inForm));
        return shape.Replace("?", ignores ? "data-track-ignore" : "")
            .Replace("$", isIgnored ? "private" : "public")
            .Replace("%", $"e{random.Next(3)}")
            .Replace("…", string.Concat(children));
    }
}
