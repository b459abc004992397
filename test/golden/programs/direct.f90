! Unformatted direct access: records out of order, one short, one never written.
program direct
  implicit none

  open (10, file='result', status='new', access='direct', recl=16)
  write (10, rec=4) 4, 0.4d0, 'four'
  write (10, rec=1) 9, 0.9d0, 'gone'
  write (10, rec=2) 2
  write (10, rec=1) 1, 0.1d0, 'one '
end program
