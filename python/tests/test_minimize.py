import itertools
import threading

import numpy
import pytest

import slipsolver

QUICK = {"method": "slip"}


def distance_to(target):
    return lambda v: (((v - target) ** 2).sum(), 2 * (v - target))


def test_finds_the_optimum_of_all_controls():
    fun = distance_to(numpy.array([0.1, 0.7, 0.2, 1.9, 2.2]))
    controls = numpy.array(list(itertools.product(range(3), repeat=5)))
    best = min(fun(v)[0] + 0.3 * abs(numpy.diff(v)).sum() for v in controls)
    result = slipsolver.minimize(fun, levels=[0, 1, 2], cells=5, alpha=0.3, effort=0.1)
    assert result.objective == pytest.approx(best)
    assert list(result.control) == [0, 0, 0, 2, 2]


def test_takes_vector_levels_nodes_and_rules():
    fun = distance_to(numpy.array([[1, 0], [0, 1], [0, 1]]))
    result = slipsolver.minimize(fun, numpy.eye(2), alpha=0, nodes=[0, 1, 3, 4], controls=["a", "b"],
                                 rules={"windows": [{"from": 3, "to": 4, "levels": [[1, 0]]}]}, radius=8, **QUICK)
    assert result.control.tolist() == [[1, 0], [0, 1], [1, 0]]
    assert list(result.schedule["end"]) == [1, 3, 4]


def test_the_function_runs_in_the_calling_thread_and_may_print_change_its_argument_or_solve():
    threads = set()

    def fun(v):
        if not threads:
            assert slipsolver.solve("convolution", cells=8, **QUICK).status == "feasible"
        threads.add(threading.current_thread())
        print("simulating")
        v -= 1
        return v @ v, list(2 * v)

    assert list(slipsolver.minimize(fun, [0, 1], cells=2, alpha=0, **QUICK).control) == [1, 1]
    assert threads == {threading.current_thread()}


def test_infinity_rejects_a_control():
    def fun(v):
        return (numpy.inf, None) if v[0] == 1 else (-v @ [1, 2], [-1, -2])

    assert list(slipsolver.minimize(fun, [0, 1], cells=2, alpha=0, **QUICK).control) == [0, 1]


@pytest.mark.parametrize("error", [ZeroDivisionError(), BrokenPipeError(), TimeoutError(), KeyboardInterrupt()])
@pytest.mark.parametrize("calls", [0, 1])
def test_what_the_function_raises_comes_back_as_itself(error, calls):
    count = itertools.count()

    def fun(v):
        if next(count) == calls:
            raise error
        return distance_to(1)(v)

    with pytest.raises(type(error)) as caught:
        slipsolver.minimize(fun, [0, 1], cells=4, alpha=0, **QUICK)
    assert caught.value is error


@pytest.mark.parametrize("fun, error, message", [
    (lambda v: 1.0, TypeError, "the value and the gradient"),
    (lambda v: (1.0, v[1:]), ValueError, r"shape \(3,\)"),
    (lambda v: (numpy.nan, v), ValueError, "nan"),
    (lambda v: (1.0, v + numpy.nan), slipsolver.SlipError, "gradient"),
])
def test_a_bad_return_is_named(fun, error, message):
    with pytest.raises(error, match=message):
        slipsolver.minimize(fun, [0, 1], cells=4, alpha=0, **QUICK)


def test_a_refused_problem_never_calls_the_function():
    with pytest.raises(ValueError, match="alpha"):
        slipsolver.minimize(pytest.fail, [0, 1], cells=4, alpha=-1)
    with pytest.raises(ValueError, match="needs cells"):
        slipsolver.minimize(pytest.fail, [0, 1], alpha=1)
