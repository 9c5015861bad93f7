c Two bags.
s td 2 3 5
b 1 a b "c d"
b 2 "c d" =e z
1 2
