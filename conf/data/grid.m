function mpc = grid
% A synthetic grid of eight buses, with a load of 520 MW.
mpc.version = '2';
mpc.baseMVA = 100;

% number type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  101  3    0   0  0  0  1  1  0  220  1  1.1  0.9;
  102  2   40  10  0  0  1  1  0  220  1  1.1  0.9;
  103  1  110  30  0  0  1  1  0  220  1  1.1  0.9;
  104  1   75  20  0  0  1  1  0  220  1  1.1  0.9;
  201  2   25   5  0  0  2  1  0  220  1  1.1  0.9;
  202  1  150  40  0  0  2  1  0  220  1  1.1  0.9;
  203  1    0   0  0  0  2  1  0  220  1  1.1  0.9;
  310  2  120  35  0  0  2  1  0  220  1  1.1  0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  101  0  0  90  -90  1  100  1  250  50;  % coal
  101  0  0  40  -40  1  100  1  100   0;  % oil
  102  0  0  50  -50  1  100  1  120   0;  % hydro
  201  0  0  80  -80  1  100  1  200  20;  % gas
  201  0  0  80  -80  1  100  0  200  20;  % gas, out of service
  310  0  0  30  -30  1  100  1   90   0;  % biomass
];

% from to r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
  101  102  0.01  0.06  0  0  0  0  0  0  1  -360  360;
  101  103  0.02  0.09  0  0  0  0  0  0  1  -360  360;
  102  104  0.01  0.07  0  0  0  0  0  0  1  -360  360;
  103  104  0.01  0.05  0  0  0  0  0  0  1  -360  360;
  103  203  0.03  0.14  0  0  0  0  0  0  1  -360  360;
  104  201  0.03  0.12  0  0  0  0  0  0  1  -360  360;
  201  202  0.01  0.04  0  0  0  0  0  0  1  -360  360;
  202  203  0.01  0.05  0  0  0  0  0  0  1  -360  360;
  202  310  0.02  0.10  0  0  0  0  0  0  1  -360  360;
  101  310  0.05  0.21  0  0  0  0  0  0  0  -360  360;  % out of service
];

% A polynomial is 2, startup, shutdown, n, and n coefficients from the highest power down.
% A piecewise linear cost is 1, startup, shutdown, n, and n pairs of power and cost.
mpc.gencost = [
  2  0  0  3  0.02  20  300    0   0     0;
  2  0  0  3  0.05  26   50    0   0     0;
  2  0  0  2  5      0    0    0   0     0;
  2  0  0  3  0.03  22  120    0   0     0;
  2  0  0  3  0.03  22  120    0   0     0;
  1  0  0  3  0      0   60 1080  90  2130;
];
