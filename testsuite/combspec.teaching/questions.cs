# Questions that tell one state of that session from another.
rules
k; r; s; m; la; o; t; w; rep; rep[growth]; q; e; f(1); g(20); add2(5); h(2); c(4); u; tb; eq; ls; st; r * 3; s * s
show o
count Set(Z) 3; count Seq(Z) 3
nextstruct(it)
