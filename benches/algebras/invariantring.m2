-- The invariants of SL2 on the forms whose orders are the script's arguments.
needsPackage "InvariantRing";
orders = apply(drop(scriptCommandLine, 1), value);
G = QQ[g_1..g_4];
line = G[t];
onForms = n -> matrix table(n + 1, n + 1, (i, j) -> coefficient(t^i, (g_1 + g_2*t)^(n - j) * (g_3 + g_4*t)^j));
blocks = directSum apply(orders, onForms);
R = QQ[a_1..a_(numRows blocks)];
sl2 = linearlyReductiveAction(ideal(g_1*g_4 - g_2*g_3 - 1), matrix entries blocks, R);
print("generators " | toString(#invariants sl2));
