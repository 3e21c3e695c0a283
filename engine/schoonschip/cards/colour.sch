C SUMS OVER THE COLOURS OF SU(N), BY FIERZ'S IDENTITY.
C T(J,A,B,...,K) IS THE ELEMENT J,K OF A PRODUCT OF GENERATORS, AND TR(A,B,...) ITS TRACE.
C F(A,B,C) IS THE STRUCTURE CONSTANT. THE TRACE OF TWO GENERATORS IS HALF THEIR DELTA.
BLOCK COLOUR(T,TR,F,N)
FUNCTIONS T,TR,F
HERMITIAN T,TR
REPEAT
ID,ADISO,T(J_+,X_++,K_+)*T(K_+,Y_++,L_+)=T(J_,X_,Y_,L_)
ID,T(J_+,X_++,J_+)=TR(X_)
ENDREPEAT
ID,F(A_+,B_+,C_+)=-2*I*(TR(A_,B_,C_)-TR(C_,B_,A_))
REPEAT
ID,TR(X_++,A_+,Y_++,A_+,Z_++)=(TR(Y_)*TR(X_,Z_)-TR(X_,Y_,Z_)/N)/2
AL,T(J_+,X_++,A_+,Y_++,A_+,Z_++,K_+)=(TR(Y_)*T(J_,X_,Z_,K_)-T(J_,X_,Y_,Z_,K_)/N)/2
ID,TR=N
AL,TR(A_+)=0
ID,ADISO,TR(U_++,A_+,V_++)*TR(X_++,A_+,Y_++)=(TR(U_,Y_,X_,V_)-TR(U_,V_)*TR(X_,Y_)/N)/2
AL,ADISO,T(J_+,U_++,A_+,V_++,K_+)*TR(X_++,A_+,Y_++)=
  (T(J_,U_,Y_,X_,V_,K_)-T(J_,U_,V_,K_)*TR(X_,Y_)/N)/2
AL,ADISO,T(J_+,U_++,A_+,V_++,K_+)*T(L_+,X_++,A_+,Y_++,M_+)=
  (T(J_,U_,Y_,M_)*T(L_,X_,V_,K_)-T(J_,U_,V_,K_)*T(L_,X_,Y_,M_)/N)/2
ENDREPEAT
ID,TR(A_+,B_+)=DK(A_,B_)/2
AL,T(J_+,K_+)=DK(J_,K_)
CYCLE TR
ENDBLOCK
