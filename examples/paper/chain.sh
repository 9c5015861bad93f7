#!/bin/sh
# From a graph to a certified tree by the paper's steps, with one of them replaced. Run it in an empty folder.
set -eu

onetree generate comb --vertices 400 -o graph.txt

# The paper's hierarchy, and the tree that split and join makes of it.
onetree hierarchy graph.txt --root 1 -o levels.csv
onetree build graph.txt --root 1 --method paper --hierarchy levels.csv -o paper.csv

# One step of that construction: hang a net from the graph, and give level 1's clusters to its centres.
onetree net graph.txt --delta 8 --constants tuned -o net.csv
onetree aggregate graph.txt --clusters levels.csv --level 1 --net net.csv --check

# The same step with a net of your own: a centre in the middle of each quarter, the root's with a head start.
printf 'vertex,weight\n85,0\n95,2\n285,2\n295,2\n' > my-net.csv
onetree aggregate graph.txt --clusters levels.csv --level 1 --net my-net.csv --check -o parts.csv

# Your hierarchy: levels 0 and 1 as they were, then those parts, then the whole graph.
paste -d, parts.csv levels.csv |
  awk -F, 'NR == 1 { print "vertex,level0,level1,level2,level3"; next } { print $1 "," $4 "," $5 "," $2 ",all" }' > mine.csv
onetree hierarchy graph.txt --from mine.csv --root 1 --check

onetree build graph.txt --root 1 --method paper --hierarchy mine.csv -o tree.csv --certificate tree.cert
onetree verify graph.txt tree.csv tree.cert
