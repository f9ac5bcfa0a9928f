using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace TreeDp.CodeFixes;

internal static class DocumentEdits
{
    public static async Task<Document> ApplyAsync(
        this Document document,
        TextChange change,
        CancellationToken cancellationToken) =>
        document.WithText((await document.GetTextAsync(cancellationToken).ConfigureAwait(false)).WithChanges(change));
}
