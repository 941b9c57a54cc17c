"""Host code that a coroutine calls sees the caller's context variables, as it does under a
generator.
"""

import contextvars

import killa

killa.install()
import quests

language = contextvars.ContextVar("language", default="unset")
language.set("es")
seen = (quests.direct(language.get), next(quests.later(language.get)))
assert seen == ("es", "es"), seen
