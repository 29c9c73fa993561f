namespace CookieConsent.Sample;

/// <summary>The articles that a new database starts with.</summary>
public static class ArticleSource
{
    public static IReadOnlyList<Article> All { get; } =
    [
        new()
        {
            Id = 1,
            Slug = "reading-the-tide",
            Topic = "Coast",
            Title = "How to read the tide",
            Summary = "Twice a day the sea hands back a strip of land. Here is how to be there when it does.",
            Body = """
                <p>The tide runs about fifty minutes later each day, because the moon has moved on while the earth turned.
                The lowest water of the month comes a day or two after the new and the full moon.</p>
                <h2>The rule of twelfths</h2>
                <p>The sea does not rise evenly. In six hours it climbs one, two, three, three, two and one twelfths of its range.
                Half of all the water arrives in the middle two hours, so check the local table and turn back early.</p>
                <p><iframe consent-for="tide-clock" consent-src="~/provider/tide-clock.html" width="560" height="315" title="Tide clock"></iframe></p>
                <h2>Where to try it</h2>
                <p>An editor pasted this map and a tracking pixel from hosts that the site never declared, so both are held back.</p>
                <p><iframe src="https://maps.example/embed?place=the-flats" width="560" height="200" title="Map of the flats"></iframe></p>
                <img src="https://pixel.example/seen.gif" width="1" height="1" alt="">
                """,
        },
        new()
        {
            Id = 2,
            Slug = "night-walk",
            Topic = "Sky",
            Title = "A walk without a torch",
            Summary = "Give your eyes half an hour, and the dark turns out to be full of light.",
            Body = """
                <p>Your pupils widen in seconds, but the rods behind them need twenty to thirty minutes to reach their best.
                One glance at a phone sets them back.</p>
                <h2>Look a little to the side</h2>
                <p>The centre of the eye is made for daylight. To see a faint star, look just beside it.
                Choose a path that you know by day, and keep the torch in your pocket for the way home.</p>
                """,
        },
        new()
        {
            Id = 3,
            Slug = "above-the-treeline",
            Topic = "Hills",
            Title = "Where the trees give up",
            Summary = "The treeline looks like a drawn border. Up close it is a slow retreat.",
            Body = """
                <p>Trees stop where the summer is too cool to build wood. Before they stop they shrink,
                until a century-old pine reaches no higher than your knee.</p>
                <h2>Read the wind</h2>
                <p>Branches survive on the sheltered side, so each trunk flies them like a flag.
                On a still day they tell you where the weather usually comes from.</p>
                """,
        },
        new()
        {
            Id = 4,
            Slug = "dunes-on-the-move",
            Topic = "Coast",
            Title = "The dunes are moving",
            Summary = "A hill of sand is a wave that takes years to break.",
            Body = """
                <p>Wind bounces grains up the gentle side of a dune and drops them over the crest.
                When the far side passes about thirty-four degrees it slips, and the whole hill has taken a step.</p>
                <h2>The grass that holds them</h2>
                <p>Marram grass grows best while it is being buried. Its roots bind the dune from within,
                and stand up to storms far better than to boots. Keep to the path.</p>
                """,
        },
        new()
        {
            Id = 5,
            Slug = "morning-fog",
            Topic = "Sky",
            Title = "Why valleys fill with fog",
            Summary = "Clear night, still air, early alarm: a recipe for standing above the clouds.",
            Body = """
                <p>Under a clear sky the ground loses heat all night. The air that touches it cools, grows heavy
                and runs downhill, where its moisture turns to mist.</p>
                <h2>When to go</h2>
                <p>Pick a calm autumn night after a wet day, and be on the ridge before sunrise.
                By mid-morning the sun has usually lifted it all away.</p>
                """,
        },
        new()
        {
            Id = 6,
            Slug = "paper-maps",
            Topic = "Hills",
            Title = "In praise of the paper map",
            Summary = "It needs no signal, and it keeps no record of where you went.",
            Body = """
                <p>A screen shows where you are. A sheet of paper shows where else you might be:
                the next valley, the older road, the spring that you would never have searched for.</p>
                <h2>Start with the contours</h2>
                <p>Lines close together mean steep ground. Where they cross a stream they bend into a V that points uphill.
                Learn those two things and the sheet begins to rise into hills.</p>
                """,
        },
    ];
}
