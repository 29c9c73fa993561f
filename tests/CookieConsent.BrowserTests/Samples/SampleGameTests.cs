namespace CookieConsent.BrowserTests.Samples;

public sealed class SampleGameTests(RunningSample sample) : BrowserTest, IClassFixture<RunningSample>
{
    [Fact]
    public async Task The_game_is_won_by_keyboard_and_pointer_and_its_neighbours_make_their_events()
    {
        var visitor = await NewVisitorAsync(sample.Url, new() { UserAgent = RunningSample.UserAgent });
        var page = visitor.Page;
        await page.GotoAsync("/tracker");
        await page.EvaluateAsync("window.made = []; Tracker.transform(event => void made.push(`${event.type} ${event.name}`)); CookieConsent.acceptAll()");
        await page.Button("Save the dune walk").ClickAsync();
        await page.Button("Start packing").ClickAsync();
        await page.Button("All packed").ClickAsync();
        await page.GetByLabel("Your name").FillAsync("Walker");
        await page.Button("Join the walk").ClickAsync();

        var cards = page.Locator("#pairs button");
        await cards.First.FocusAsync();
        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");
        await Expect(cards.Nth(4)).ToHaveAttributeAsync("data-face", "up");

        var pictures = await cards.EvaluateAllAsync<string[]>("cards => cards.map(card => card.firstChild.src)");
        foreach (var card in Enumerable.Range(0, 12).OrderBy(card => pictures[card] != pictures[4]).ThenBy(card => pictures[card]))
        {
            await cards.Nth(card).ClickAsync();
        }

        await Expect(page.Locator("#pairs-state")).ToContainTextAsync("All six pairs in 6 turns");
        Assert.Superset(
            new HashSet<string> { "custom walk_saved", "intent pack_rucksack", "form join_a_walk", "play turn", "play end" },
            (await page.EvaluateAsync<string[]>("made")).ToHashSet());

        await page.Button("Deal again").ClickAsync();
        await cards.First.ClickAsync();
        await page.Button("Show the events").ClickAsync();
        await Expect(page.GetByLabel("Tracker events")).ToBeVisibleAsync();
        await page.SaveScreenshotAsync("sample-game");
        await page.AssertAccessibleAsync();
        Assert.Empty(visitor.Errors);
    }
}
