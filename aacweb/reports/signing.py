"""The PAdES signature. It is invisible, since pyHanko's own stamp uses a font that PDF/A forbids."""

import io

from pyhanko.keys import load_certs_from_pemder_data, load_private_key_from_pemder_data
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from aacweb.reports.models import Certificate
from aacweb.reports.verifying import MARK


def sign(document: bytes, certificate: Certificate, token: str) -> bytes:
    """Sign last: merging or rewriting a PDF breaks its signature."""
    chain = list(load_certs_from_pemder_data(certificate.chain.encode()))
    key = load_private_key_from_pemder_data(certificate.private_key.encode(), None)
    signer = signers.SimpleSigner(chain[0], key, SimpleCertificateStore.from_certs(chain))  # type: ignore[no-untyped-call]
    metadata = signers.PdfSignatureMetadata(
        field_name="Office",
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        reason=f"Issued as {MARK}{token}",
    )
    return bytes(signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(document)), metadata, signer).getvalue())
