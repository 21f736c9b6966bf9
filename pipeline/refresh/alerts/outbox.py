"""Messages on their way to the addresses in OBCE_NOTIFY. An address holds a secret, so none is ever shown or stored."""

import logging
import os
from dataclasses import dataclass, field

from pipeline.core.files import fingerprint
from pipeline.errors import without_secrets

VARIABLE = "OBCE_NOTIFY"
_FAILURES_BEFORE_LEAVING_AN_ADDRESS = 3
_log = logging.getLogger(__name__)


@dataclass
class Message:
    title: str
    body: str
    level: str
    """Apprise's: success, warning or failure."""
    delivered_to: list[str] = field(default_factory=list)
    """Hashes of the addresses that have it."""
    was_passed_over: bool = False
    """It failed while another got through. It then goes last, so as to hold up no other."""


def addresses() -> list[str]:
    return os.environ.get(VARIABLE, "").split()


def _send(address: str, messages: list[Message]) -> str | None:
    """Returns what went wrong, if anything did."""
    import apprise  # It takes a second to load, and most nights have nothing to say.

    # Its log quotes addresses, and Dagster or a user's script may be listening.
    logging.getLogger("apprise").propagate = False
    service = apprise.Apprise()
    failed: list[Message] = []
    try:
        if not service.add(address):
            return "is not an address that Apprise knows"
        for message in messages:
            body = without_secrets(message.body)  # It may have waited since a release that left them in.
            if service.notify(body, message.title, message.level, body_format=apprise.NotifyFormat.TEXT):
                _log.info("Notified: %s", message.title)
                message.delivered_to.append(fingerprint(address))
                for earlier in failed:
                    earlier.was_passed_over = True
            else:
                failed.append(message)
            if len(failed) == _FAILURES_BEFORE_LEAVING_AN_ADDRESS:
                break
    except Exception as error:  # Any of a hundred plugins may raise anything, with the address in its text.
        return f"failed with {type(error).__name__}"
    return "did not take a notification" if failed else None


def deliver(messages: list[Message]) -> tuple[list[Message], list[str]]:
    """Returns the messages that must wait, and a warning for each address that failed."""
    if not addresses():
        return messages, []
    warnings = []
    in_order = sorted(messages, key=lambda message: message.was_passed_over)
    for number, address in enumerate(addresses(), 1):
        due = [message for message in in_order if fingerprint(address) not in message.delivered_to]
        if due and (cause := _send(address, due)):
            warnings.append(f"Address {number} of {VARIABLE} {cause}. The next refresh tries again.")
    everyone = set(map(fingerprint, addresses()))
    return [message for message in messages if not everyone <= set(message.delivered_to)], warnings
