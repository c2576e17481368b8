import logging
import re

_LINK_TOKENS = re.compile(r"/(setup|password|verify)/[^\s'\"]+")
_URL_PASSWORDS = re.compile(r"(://[^:/\s]+:)[^@\s]+@")


class WithoutSecrets(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _URL_PASSWORDS.sub(r"\1…@", _LINK_TOKENS.sub(r"/\1/…", super().format(record)))
