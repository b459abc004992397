! List-directed output of every type, with delimiters and the decimal comma.
program list
  implicit none

  open (10, file='result', status='new')
  write (10, *) -128_2, 7_1, huge(0), -huge(0_8)
  write (10, *) 0.1, -1.0e-10, 123456792.0, 0.0
  write (10, *) 0.1d0, -1d100, tiny(0d0)
  write (10, *) (1.5, -2.0), (0.1d0, 1d20), .true., .false.
  write (10, *) 'one', 'two', 3, 'four'
  write (10, *)
  write (10, *, delim='apostrophe') "it's", 'a b'
  write (10, *, decimal='comma') 2.5, (1.5, -2.0)
end program
