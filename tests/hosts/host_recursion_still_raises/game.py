import killa

killa.install()
import rules

assert rules.bonus(2) == 4


class Proxy:
    def __getattr__(self, name):
        return getattr(self.target, name)  # the bug: nobody set `target`


try:
    print(Proxy().health)
except RecursionError:
    print("caught")
