"""The certificate that signs the office's reports."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from django.utils import timezone

from aacweb.office.models import Office
from aacweb.office.writing import Refused, log, writing
from aacweb.reports.models import Certificate

_SELF_MADE_LASTS = timedelta(days=3650)


def chain_of(certificate: Certificate) -> list[x509.Certificate]:
    return x509.load_pem_x509_certificates(certificate.chain.encode())


def signing_certificate() -> Certificate:
    """Until the office installs its own, the application makes one."""
    with writing():
        certificate = Certificate.objects.first()
        if certificate and chain_of(certificate)[0].not_valid_after_utc > timezone.now():
            return certificate
        if certificate and not certificate.self_made:
            raise Refused("The office's signing certificate has expired. An administrator must install a new one.")
        return make_certificate(None)


def make_certificate(who: object) -> Certificate:
    key, now = rsa.generate_private_key(65537, 3072), timezone.now()
    office = Office.get().name.encode()[:48].decode(errors="ignore") or "AAC panels"
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, f"{office} (self-signed)")])
    usage = x509.KeyUsage(True, True, False, False, False, False, False, False, False)  # signature, non-repudiation
    builder = x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
    builder = builder.not_valid_before(now - timedelta(days=1)).not_valid_after(now + _SELF_MADE_LASTS)
    return _store(key, [builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())], True, who)


def install_pkcs12(content: bytes, password: str, who: object) -> Certificate:
    try:
        key, certificate, others = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except ValueError as error:
        raise Refused("The password is wrong, or this is not a PKCS#12 file (.p12 or .pfx).") from error
    if certificate is None or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise Refused("The file must hold a certificate and its RSA or elliptic-curve private key.")
    if isinstance(key, rsa.RSAPrivateKey) and key.key_size < 2048:
        raise Refused("An RSA key must have at least 2048 bits.")
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not first <= timezone.now() <= last:
        raise Refused(f"The certificate is valid only from {first:%Y-%m-%d} to {last:%Y-%m-%d}.")
    return _store(key, [certificate, *others], False, who)


def _store(key: Any, chain: Sequence[x509.Certificate], self_made: bool, who: object) -> Certificate:
    pem = serialization.Encoding.PEM
    private_key = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()).decode()
    with writing():
        Certificate.objects.update(private_key="")
        text = "".join(link.public_bytes(pem).decode() for link in chain)
        stored = Certificate.objects.create(chain=text, private_key=private_key, self_made=self_made)
        log(who, "installed", stored, chain[0].subject.rfc4514_string())
    return stored
