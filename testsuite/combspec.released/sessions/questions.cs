# Questions about every rule and value of made.cs.
rules; count Mixed 0..6; count Äste 9; count Rising 5
objects; map(o -> size(o), objects); map(o -> height(o), objects); rank Rising objects[6]
reals; reals[1] * 2; holders; polynomial * polynomial; twice; coeff(twice, z, 3)
checked; checked[kind]; least; recurrence; recurrence[polynomials]; law; law[mean]
tuned; tuned[x]; periodic; periodic[modulus]; triangle; equations; closed
expression; word; solved; marked
nextstruct(walker); nextstruct(parts); fact(5); Order
