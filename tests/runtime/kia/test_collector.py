"""Each program runs in a process of its own, whose heap is small and whose exit can be seen."""

import subprocess
import sys
import tracemalloc

import pytest

from killa.runtime.kia.constructors import Table

PROGRAMS = {
    "a loop that makes garbage clears weak entries and runs finalizers": (
        """var names, kept = setmetatable({}, {__mode: "k"}), {}
        var late = [{}, kept, "text"]; var meta = {}; setmetatable(late, meta); meta.__mode = "v"
        names[setmetatable({}, {__gc: function(t) { print(names[t]) }})] = "gone"; names[kept] = 1
        for each (var i = 1 to 3000) { var litter = {} }
        print(late[0], late[1] == kept, late[2], next(names) == kept, next(names, kept))""",
        "gone null true text true null",
    ),
    "a loop that waits for a cycle to go ends": (
        """var t = setmetatable({}, {__mode: "v"})
        { var knot = {}; knot.me = knot; t.knot = knot }
        while (t.knot) { var text = "a" .. os.time() }
        print("ended")""",
        "ended",
    ),
    "a weak table that only gets stores stays small": (
        """var t = setmetatable({}, {__mode: "k"})
        load("var t = ...; for each (var i = 1 to 5000) { t[{}] = i }")(t)
        var n = 0; for each (var _ in pairs(t)) { n += 1 }
        print(n < 1500)""",
        "true",
    ),
    "nothing is cleared unasked while the collector is stopped": (
        """var t = setmetatable([{}], {__mode: "v"}); collectgarbage("stop")
        for each (var i = 1 to 3000) { var litter = {} }
        print($t)""",
        "1",
    ),
    "the mode may be set late": (
        """var meta = {}; var t = setmetatable([{}, meta, {}], meta); meta.__mode = "v"
        collectgarbage(); print(t[0], t[1] == meta, t[2])""",
        "null true null",
    ),
    "a value does not keep its own key": (
        """var t = setmetatable({}, {__mode: "k"}); var kept = {}
        function add(key) { t[key] = {owner: key} }
        add({}); add(kept); add(function() {}); next(t, next(t)); collectgarbage()
        print(next(t) == kept, t[kept].owner == kept, next(kept), next(t, kept))""",
        "true true null null",
    ),
    "a dropped weak table leaves its keys as they were": (
        """var key = {}; var t = setmetatable({[key]: 1}, {__mode: "k"}); t = null
        collectgarbage(); print(next(key))""",
        "null",
    ),
    "next goes on across collections": (
        """var t = setmetatable({}, {__mode: "k"}); var keys = [{}, {}, true, 0.5]
        for each (var i, key in ipairs(keys)) { t[key] = i }
        var n, key = 0, next(t)
        while (key) { n += 1; t[key] = null; collectgarbage(); key = next(t, key) }
        print(n)""",
        "4",
    ),
    "an inherited weak field goes": (
        """var parent = setmetatable({lost: {}, kept: global.math}, {__mode: "v"})
        var meta = {__index: parent}; var child
        for each (var i = 1 to 50) { child = setmetatable({}, meta) }
        collectgarbage(); print(child.lost, child.kept == global.math)""",
        "null true",
    ),
    "a finalizer sees weak keys but not weak values": (
        """var names = setmetatable({}, {__mode: "k"}); var all = setmetatable({}, {__mode: "v"})
        function make(name, loops) {
            var t = setmetatable({}, {__gc: function(t) { print(names[t], all[name]) }})
            names[t] = name; all[name] = t
            if (loops) { t.me = t }
        }
        make("a", true); make("b", false); collectgarbage(); collectgarbage()
        print(next(names))""",
        "b null a null null",
    ),
    "temporaries and caught errors hold nothing": (
        """var t = setmetatable({}, {__mode: "v"})
        function make() { var o = {n: 1, run: function() {}}; t[$t] = o; return o }
        function fail() { var o = make(); return o.x.y }
        make()::run(); make().n += 1; pcall(fail); pcall(global.error, make())
        collectgarbage(); print(next(t))""",
        "null",
    ),
    "a dropped coroutine frees its stack": (
        """var t = setmetatable({}, {__mode: "v"})
        t.co = coroutine.create(function() { var o = {}; o.me = o; t.o = o; coroutine.yield() })
        coroutine.resume(t.co); collectgarbage(); print(t.co, t.o)""",
        "null null",
    ),
    "finalizers run without a collection": (
        """var n = 0; var meta = {__gc: function() { n += 1 }}
        for each (var i = 1 to 5000) { setmetatable({}, meta) }
        print(n > 4800)""",
        "true",
    ),
    "finalizers run at exit, the last marked first": (
        """var meta = {__gc: function(t) { print(t.name); error("ignored") }}
        var a = setmetatable({name: "a"}, meta); var b = setmetatable({name: "b"}, meta)
        print("end")""",
        "end b a",
    ),
    "an error in a finalizer reaches the collection": (
        """setmetatable({}, {__gc: function() { error("oops", 0) }})
        print(pcall(global.collectgarbage))""",
        "false error in __gc metamethod (oops)",
    ),
    "steps finish a cycle, and the count falls": (
        """collectgarbage()  // The first one imports modules, which take memory too.
        var t = []
        for each (var i = 0 to 9999) { t[i] = {all: t} }
        var before = collectgarbage("count"); t = null
        while (!collectgarbage("step")) {}
        print(collectgarbage("count") < before - 500)""",
        "true",
    ),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_program(name, tmp_path):
    source, expected = PROGRAMS[name]
    script = tmp_path / "program.kia"
    script.write_text(source)
    command = [sys.executable, "-m", "killa", "run", script]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (run.stdout.split(), run.stderr) == (expected.split(), "")


def test_a_queue_stays_small_over_a_million_items():
    queue = Table()
    for tail in range(1_000_000):
        # Tracing is slow. A container that only grew would be reallocated within this stretch.
        if tail == 850_000:
            tracemalloc.start()
        queue[tail] = tail
        if tail >= 10:
            queue[tail - 10] = None
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50_000
