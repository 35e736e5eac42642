"""Part 2g with SciPy's RK45 and a capsize event. Usage: roll.py RESTING_HEIGHT. Prints the best time in seconds and the final heel."""
import sys
from math import acos, asin, cos, pi, radians, sin, sqrt
from time import perf_counter

try:
    from scipy.integrate import solve_ivp
except ImportError:
    sys.exit(1)

g, R, kf = 9.81, 10, 100
m, h = 500 * pi * R**2 / 2, 4 * R / (3 * pi)
inertia = m * (R**2 / 2 - h**2)
F0, omega_w = 0.625 * m * g, 0.93 * sqrt(m * g * h / inertia)


def rates(t, state):
    theta, omega, _, y, vx, vy = state.tolist()
    c = (y + h * cos(theta)) / R
    gamma = 2 * acos(c)
    buoyancy = 1000 * g * R**2 * (gamma - sin(gamma)) / 2
    friction, waves = -kf * R * gamma * omega, F0 * cos(omega_w * t)
    torque = -buoyancy * h * sin(theta) + friction * (y - R * (c - 1)) + waves * y
    return [omega, torque / inertia, vx, vy, (friction + waves) / m, buoyancy / m - g]


def margin(_, state):
    return asin((state[3] + h * cos(state[0])) / R) - abs(state[0])


def timed():
    start = perf_counter()
    run = solve_ivp(rates, (0, 240), [0, radians(2), 0, float(sys.argv[1]), 0, 0], rtol=1e-8, atol=1e-10, events=margin)
    return perf_counter() - start, run.y[0, -1]


margin.terminal = True
print(*min(timed() for _ in range(7)))
