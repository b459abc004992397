! Unformatted stream access: a count that is filled in afterwards, and a gap.
program stream
  implicit none
  integer :: i

  open (10, file='result', status='new', access='stream')
  write (10) 'GRID', 0
  write (10) (i / 8d0, i=1, 3)
  write (10, pos=5) 3
  write (10, pos=41) -2_2
end program
