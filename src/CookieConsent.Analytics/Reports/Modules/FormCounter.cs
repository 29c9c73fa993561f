namespace CookieConsent;

/// <summary>One form.</summary>
/// <param name="Name">The form.</param>
/// <param name="Starts">How often visitors began to fill it in.</param>
/// <param name="Submits">How often they sent it.</param>
/// <param name="Abandons">How often they left it unsent.</param>
/// <param name="Fields">Its fields, most visited first.</param>
public sealed record FormRow(string Name, long Starts, long Submits, long Abandons, IReadOnlyList<FormFieldRow> Fields);

/// <summary>One field of a form.</summary>
/// <param name="Name">The field.</param>
/// <param name="Visits">How often it was entered and left.</param>
/// <param name="MedianDuration">The median milliseconds of a visit, if any has a duration.</param>
/// <param name="Abandons">How often it was the last field of an abandoned form.</param>
public sealed record FormFieldRow(string Name, long Visits, double? MedianDuration, long Abandons);

internal sealed class FormCounter() : ModuleCounter<FormRow>(EventTypes.Form)
{
    private readonly BoundedGroups<Form> _forms = new(200);

    public override void Add(ModuleEvent found)
    {
        Field FieldOf() => _forms.For(found.Name).Fields.For(found.Text("field") ?? ReportRow.None);

        switch (found.Action)
        {
            case "start":
                _forms.For(found.Name).Starts++;
                break;
            case "submit":
                _forms.For(found.Name).Submits++;
                break;
            case "abandon":
                FieldOf().Abandons++;
                break;
            case "field":
                var field = FieldOf();
                field.Visits++;
                field.Durations.Add(found.Number("duration"));
                break;
        }
    }

    public override IReadOnlyList<FormRow> Rows() => [.. _forms.LargestFirst(form => form.Starts).Select(form => Row(form.Key, form.Value))];

    private static FormRow Row(string name, Form form)
    {
        var fields = form.Fields.LargestFirst(field => field.Visits)
            .Select(field => new FormFieldRow(field.Key, field.Value.Visits, field.Value.Durations.Percentile(0.5), field.Value.Abandons)).ToList();
        return new FormRow(name, form.Starts, form.Submits, fields.Sum(field => field.Abandons), fields);
    }

    private sealed class Form
    {
        public long Starts;
        public long Submits;

        public BoundedGroups<Field> Fields { get; } = new(100);
    }

    private sealed class Field
    {
        public long Visits;
        public long Abandons;

        public Distribution Durations { get; } = new();
    }
}
