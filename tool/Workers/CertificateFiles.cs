using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TreeDp.Tool.Workers;

/// <summary>The paths of --certificate and --authority.</summary>
internal sealed record CertificateFiles(string Own, string Authority)
{
    private const string PasswordVariable = "TREEDP_CERTIFICATE_PASSWORD";

    public X509Certificate2 ReadOwn() =>
        Read(
            Own,
            $"a certificate with its private key, as PEM or PFX (a password goes in {PasswordVariable})",
            bytes =>
            {
                string? password = Environment.GetEnvironmentVariable(PasswordVariable);
                if (!IsPem(bytes))
                {
                    return X509CertificateLoader.LoadPkcs12(bytes, password);
                }

                using var read = string.IsNullOrEmpty(password)
                    ? X509Certificate2.CreateFromPemFile(Own)
                    : X509Certificate2.CreateFromEncryptedPemFile(Own, password);

                // TLS on Windows takes no key that is only in memory.
                return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
            });

    public X509Certificate2[] ReadAuthority() =>
        Read<X509Certificate2[]>(
            Authority,
            "a certificate, as PEM or DER",
            bytes =>
            {
                X509Certificate2Collection all = [X509CertificateLoader.LoadCertificate(bytes)];
                if (IsPem(bytes))
                {
                    all.ImportFromPemFile(Authority);
                }

                return [.. all];
            });

    private static bool IsPem(byte[] bytes) => bytes.AsSpan().IndexOf("-----BEGIN"u8) >= 0;

    private static T Read<T>(string path, string expected, Func<byte[], T> parse)
    {
        try
        {
            return parse(File.ReadAllBytes(path));
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InvalidDataException($"{path}: It should hold {expected}. {failure.Message}", failure);
        }
    }
}
