C     Solves Figure 4.1 of Bertsekas's "Linear Network Optimization" in
C     one call, and then through a handle, with an edit and a warm solve.

      PROGRAM FIVE
      IMPLICIT NONE
      INCLUDE 'netsimplex.inc'
      INTEGER STARTN(9), ENDN(9), COST(9), CAP(9), SUPPLY(5)
      INTEGER FLOW(9), PRICE(5), TOTAL, ISTAT
      INTEGER*8 NET
      DATA STARTN /1, 1, 2, 3, 2, 2, 3, 5, 4/
      DATA ENDN /2, 3, 3, 2, 5, 4, 4, 4, 5/
      DATA COST /5, 0, 4, 3, -2, 2, 2, 0, -5/
      DATA CAP /2, 1, 2, 1, 10, 1, 3, 5, 10/
      DATA SUPPLY /1, 2, -2, 0, -1/

      CALL NSXSOLVEARRAYSI4(5, 9, STARTN, ENDN, COST, CAP, SUPPLY,
     &    FLOW, PRICE, TOTAL, ISTAT)
      CALL CHECK(ISTAT)
      PRINT '(A, I3)', 'cost ', TOTAL
      IF (TOTAL .NE. -24) STOP 1

      CALL NSXCREATEI4(5, 9, STARTN, ENDN, COST, CAP, SUPPLY, NET,
     &    ISTAT)
      CALL CHECK(ISTAT)
      CALL NSXSOLVE(NET, ISTAT)
      CALL CHECK(ISTAT)
      CALL NSXSETONECOSTI4(NET, 9, 1, ISTAT)
      CALL CHECK(ISTAT)
      CALL NSXSOLVE(NET, ISTAT)
      CALL CHECK(ISTAT)
      CALL NSXGETOBJECTIVEI4(NET, TOTAL, ISTAT)
      IF (ISTAT .NE. NSX_OK .OR. TOTAL .NE. 2) STOP 1
      CALL NSXFREE(NET, ISTAT)
      END

      SUBROUTINE CHECK(ISTAT)
      CHARACTER*200 WHY
      IF (ISTAT .EQ. 0) RETURN
      CALL NSXLASTERROR(WHY, ISTAT)
      PRINT *, WHY
      STOP 1
      END
