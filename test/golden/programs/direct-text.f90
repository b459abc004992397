! Formatted direct access: records are padded with blanks and have no line ends.
program direct_text
  implicit none

  open (10, file='result', status='new', access='direct', form='formatted', recl=12)
  write (10, '(I3,F7.2)', rec=3) 3, 0.75
  write (10, '(I3,F7.2)', rec=1) 1, 0.25, 2, 0.5
end program
