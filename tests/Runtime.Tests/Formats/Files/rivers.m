function mpc = rivers
%RIVERS  Three buses.
mpc.version = '2';
mpc.bus = [
	1	3	0	0;
	2	1	21.7	12.7; % a load
	7	1	9	4;
];
mpc.gen = [1 10 0];
mpc.branch = [
	1	2	0.02	0.06;
	2	7	0.05	0.19
];
