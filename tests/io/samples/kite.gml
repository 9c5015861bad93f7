Creator "onetree's tests"
graph [
  directed 0
  stats [ nodes 4 deeper [ node [ id 9 ] ] ]
  node [ id 1 label "K&ouml;ln &amp; Z&#252;rich" Longitude 0 Latitude 0 ]
  node [ id 2 label "twin" Longitude 1 Latitude 0 graphics [ x 5 y 6 ] ]
  node [ id 3 label "twin" Longitude 0 Latitude 1 ]
  node [ id 4 label "1" Longitude 0 Latitude 2 ]
  edge [ source 1 target 2 dist 2.5 ]
  edge [ source 2 target 3 dist 4 id "e1" ]
  edge [ source 1 target 3 dist 9 graphics [ width 2 ] ]
  edge [ source 3 target 4 dist 1 ]
]
