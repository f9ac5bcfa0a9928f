Creator "by hand"
graph [
  # labels are the names
  node [ id 10 label "K&#246;ln" graphics [ x 1.0 y 2.0 ] ]
  node [ id 20 label "Bad Ems" ]
  edge [ source 10 target 30 weight 5 ]
  node [ id 30 label "Ulm" ]
  edge [ source 20 target 30 weight 4.5 ]
]
