/* Part 2g as a plain RK4 loop that stores every step and tests for capsize after each.
   Usage: roll RESTING_HEIGHT TRIES. Prints the best time in seconds and the final heel. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 6, STEPS = 24000 };
static const double PI = 3.14159265358979323846, g = 9.81, R = 10, kf = 100, dt = 0.01;
static double m, h, inertia, F0, omega_w, path[STEPS + 1][N];

/* The state is theta, omega, x, y, vx, vy. */
static void rates(double t, const double *w, double *d)
{
    double c = (w[3] + h * cos(w[0])) / R, gamma = 2 * acos(c);
    double buoyancy = 1000 * g * R * R * (gamma - 2 * c * sqrt(1 - c * c)) / 2;
    double friction = -kf * R * gamma * w[1], waves = F0 * cos(omega_w * t);
    d[0] = w[1];
    d[1] = (-buoyancy * h * sin(w[0]) + friction * (w[3] - R * (c - 1)) + waves * w[3]) / inertia;
    d[2] = w[4];
    d[3] = w[5];
    d[4] = (friction + waves) / m;
    d[5] = buoyancy / m - g;
}

static double run(void)
{
    for (int n = 0; n < STEPS; n++) {
        double t = n * dt, *w = path[n], *next = path[n + 1], k1[N], k2[N], k3[N], k4[N], stage[N];
        rates(t, w, k1);
        for (int i = 0; i < N; i++) stage[i] = w[i] + dt / 2 * k1[i];
        rates(t + dt / 2, stage, k2);
        for (int i = 0; i < N; i++) stage[i] = w[i] + dt / 2 * k2[i];
        rates(t + dt / 2, stage, k3);
        for (int i = 0; i < N; i++) stage[i] = w[i] + dt * k3[i];
        rates(t + dt, stage, k4);
        for (int i = 0; i < N; i++) next[i] = w[i] + dt / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
        if (fabs(next[0]) > asin((next[3] + h * cos(next[0])) / R)) return next[0];
    }
    return path[STEPS][0];
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int argc, char **argv)
{
    if (argc != 3) return 2;
    m = 500 * PI * R * R / 2;
    h = 4 * R / (3 * PI);
    inertia = m * (R * R / 2 - h * h);
    F0 = 0.625 * m * g;
    omega_w = 0.93 * sqrt(m * g * h / inertia);
    path[0][1] = 2 * PI / 180;
    path[0][3] = atof(argv[1]);

    double best = INFINITY, heel = NAN;
    for (int tries = atoi(argv[2]); tries > 0; tries--) {
        double start = now();
        heel = run();
        best = fmin(best, now() - start);
    }
    printf("%.9f %.17g", best, heel);
}
