namespace CookieConsent;

/// <summary>Passes everything on, after one call ahead of the first write or flush.</summary>
internal sealed class FirstWriteStream(Stream inner, Action beforeFirstWrite) : Stream
{
    private Action? _pending = beforeFirstWrite;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Flush() => Begin().Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => Begin().FlushAsync(cancellationToken);

    public override void Write(byte[] buffer, int offset, int count) => Begin().Write(buffer, offset, count);

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Begin().WriteAsync(buffer, offset, count, cancellationToken);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        Begin().WriteAsync(buffer, cancellationToken);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private Stream Begin()
    {
        _pending?.Invoke();
        _pending = null;
        return inner;
    }
}
