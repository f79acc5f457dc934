C     A caller of RELAX-IV's driver. Its network is that of the C
C     example five_arrays.c, whose optimum costs -24.

      PROGRAM CALLER
      IMPLICIT NONE
      INTEGER STARTN(9), ENDN(9), C(9), CAP(9), SUPPLY(5)
      INTEGER U(9), B(5), X(9), RC(9), FEAS, I
      DATA STARTN /1, 1, 2, 3, 2, 2, 3, 5, 4/
      DATA ENDN /2, 3, 3, 2, 5, 4, 4, 4, 5/
      DATA C /5, 0, 4, 3, -2, 2, 2, 0, -5/
      DATA CAP /2, 1, 2, 1, 10, 1, 3, 5, 10/
      DATA SUPPLY /1, 2, -2, 0, -1/

      U = CAP
      B = SUPPLY
      RC = C
      CALL RELAXALG(5, 9, STARTN, ENDN, C, U, B, X, RC, 0, 500000000,
     &    FEAS)
      IF (FEAS .NE. 1 .OR. SUM(C * X) .NE. -24) STOP 1
      IF (ANY(U .NE. CAP - X) .OR. ANY(B .NE. 0)) STOP 2
      IF (ANY(RC .GT. 0 .AND. X .GT. 0)) STOP 3
      IF (ANY(RC .LT. 0 .AND. U .GT. 0)) STOP 4
C     Prices cancel around a cycle.
      IF (RC(3) + RC(4) .NE. 7 .OR. RC(8) + RC(9) .NE. -5) STOP 5
      DO 10 I = 1, 9
        B(STARTN(I)) = B(STARTN(I)) + X(I)
        B(ENDN(I)) = B(ENDN(I)) - X(I)
   10 CONTINUE
      IF (ANY(B .NE. SUPPLY)) STOP 6

C     Too much supply, and then a node that does not exist.
      DO 20 I = 1, 2
        U = CAP
        B = SUPPLY * (19 - 9 * I)
        IF (I .EQ. 2) ENDN(1) = 6
        FEAS = 1
        CALL RELAXALG(5, 9, STARTN, ENDN, C, U, B, X, RC, 1, 500000000,
     &      FEAS)
        IF (FEAS .NE. 0 .OR. ANY(U .NE. CAP)) STOP 7
   20 CONTINUE
      END
