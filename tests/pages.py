import html
import re


def words(response):
    """A page as a person reads it."""
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", response.text)).split())
