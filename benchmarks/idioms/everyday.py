"""The twins of everyday.lua."""

import math
import re
import sys
import time
from functools import cmp_to_key

from greenlet import getcurrent, greenlet

CASES = {}


def case(function):
    CASES[function.__name__.rstrip("_")] = function


@case
def library_in_a_local(count):
    total = 0
    for i in range(1, count + 1):
        total += max(math.floor(i / 3), 10)
    return total


@case
def array_with_a_metatable(count):
    stack, total = list(range(1, 101)), 0
    for _ in range(count // 100):
        for i in range(1, len(stack)):
            stack[i] = stack[i - 1] + 1
        total += stack[99]
    return total


@case
def append_and_pop(count):
    total = 0
    for _ in range(count // 100):
        items = []
        for i in range(1, 101):
            items.append(i)  # noqa: PERF402
        for _ in range(50):
            items.pop()
        total += len(items)
    return total


@case
def pairs(count):
    stock, total = {f"item{i}": i for i in range(1, 21)}, 0
    for _ in range(count // 20):
        for _, amount in stock.items():
            total += amount
    return total


@case
def next_(count):
    stock, total = {f"item{i}": i for i in range(1, 21)}, 0
    for _ in range(count // 20):
        entries = iter(stock.items())
        name, amount = next(entries)
        while name:
            total += amount
            name, amount = next(entries, (None, None))
    return total


@case
def own_iterator(count):
    def upto(last):
        i = 1
        while i <= last:
            yield i
            i += 1

    total = 0
    for i in upto(count):
        total += i
    return total


@case
def varargs(count):
    def add(*values):
        total = 0
        for i in range(len(values)):
            total += values[i]
        return total

    def largest(*values):
        best = 0
        for value in values:
            if value > best:
                best = value
        return best

    def both(*values):
        return add(*values) + largest(*values)

    total = 0
    for i in range(1, count // 5 + 1):
        total += both(i, 2, 3)
    return total


@case
def several_results(count):
    def position(i):
        return i, i + 1

    total = 0
    for i in range(1, count + 1):
        x, y = position(i)
        total += y - x
    return total


@case
def tail_calls(count):
    def even(n):
        return 1 if n < 1 else odd(n - 1)

    def odd(n):
        return 0 if n < 1 else even(n - 1)

    total = 0
    for i in range(1, count // 10 + 1):
        total += even(i % 20)
    return total


@case
def string_byte(count):
    text, digest = "the quick brown fox " * 5, 0
    for _ in range(count // 100):
        for i in range(len(text)):
            digest = (digest * 31 + ord(text[i])) % 65521
    return digest


@case
def string_sub(count):
    text, spaces = "the quick brown fox " * 5, 0
    for _ in range(count // 100):
        for i in range(len(text)):
            if text[i] == " ":
                spaces += 1
    return spaces


@case
def string_find(count):
    text, total, setting = "speed = 120", 0, re.compile(r"([A-Za-z]+) = (\d+)")
    for _ in range(count // 5):
        name, value = setting.match(text).groups()
        total += text.find("=") + 1 + len(name) + int(value)
    return total


@case
def string_format(count):
    label, limit, total = "score", 2.5, 0
    for i in range(1, count // 5 + 1):
        total += len(f"{label}: {i} of {limit:.1f}")
    return total


@case
def pcall(count):
    def double(n):
        return n + n

    total = 0
    for i in range(1, count // 2 + 1):
        try:
            value = double(i)
        except ArithmeticError:
            value = 0
        total += value
    return total


@case
def operators(count):
    class Vector:
        def __init__(self, x, y):
            self.x, self.y = x, y

        def __add__(self, other):
            return Vector(self.x + other.x, self.y + other.y)

        def __mul__(self, k):
            return Vector(self.x * k, self.y * k)

    position, velocity = Vector(0, 0), Vector(1, 2)
    for _ in range(count // 10):
        position = position + velocity * 0.5
    return position.x + position.y


@case
def sort(count):
    class Item:
        def __init__(self, depth):
            self.depth = depth

    total = 0
    for _ in range(count // 1000):
        items = [Item(i * 37 % 101) for i in range(1, 101)]
        items.sort(key=cmp_to_key(lambda a, b: a.depth - b.depth))
        total += items[49].depth
    return total


@case
def coroutines(count):
    main = getcurrent()

    def run():
        for i in range(1, count + 1):
            main.switch(i)

    counter, total = greenlet(run), 0
    for _ in range(count // 5):
        total += counter.switch()
    return total


if __name__ == "__main__":
    start = time.process_time()
    print(CASES[sys.argv[1]](300_000), time.process_time() - start)
