function mpc = three_areas
% A synthetic grid. Area 1 has cheap power, and the lines cannot carry all of it to area 3.
mpc.version = '2';
mpc.baseMVA = 100;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1 3   0 0 0 0 1 1 0 220 1 1.1 0.9;
  2 1  40 0 0 0 1 1 0 220 1 1.1 0.9;
  3 1  30 0 0 0 1 1 0 220 1 1.1 0.9;
  4 1  60 0 0 0 2 1 0 220 1 1.1 0.9;
  5 2  20 0 0 0 2 1 0 220 1 1.1 0.9;
  6 1  50 0 0 0 2 1 0 220 1 1.1 0.9;
  7 1 110 0 0 0 3 1 0 220 1 1.1 0.9;
  8 1  90 0 0 0 3 1 0 220 1 1.1 0.9;
  9 2  20 0 0 0 3 1 0 220 1 1.1 0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1 0 0 0 0 1 100 1 400 0;
  5 0 0 0 0 1 100 1 150 20;
  9 0 0 0 0 1 100 1 200 0;
];

% from to r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
  1 2 0 0.04 0 250 0 0 0 0 1 -30 30;
  1 3 0 0.05 0 250 0 0 0 0 1 -30 30;
  2 3 0 0.08 0 100 0 0 0 0 1 -30 30;
  2 4 0 0.10 0 150 0 0 0 0 1 -30 30;
  4 5 0 0.05 0 120 0 0 0 0 1 -30 30;
  4 6 0 0.07 0 120 0 0 0 0 1 -30 30;
  5 6 0 0.06 0 120 0 0 0 0 1 -30 30;
  6 8 0 0.12 0 100 0 0 0 0 1 -30 30;
  3 7 0 0.09 0  90 0 0 0 0 1 -30 30;
  7 8 0 0.05 0 120 0 0 0 0 1 -30 30;
  7 9 0 0.06 0 120 0 0 0 0 1 -30 30;
  8 9 0 0.04 0 120 0 0 0 0 1 -30 30;
];

% model startup shutdown n c2 c1 c0
mpc.gencost = [
  2 0 0 3 0.01 12 0;
  2 0 0 3 0.04 22 0;
  2 0 0 3 0.05 35 0;
];
