#!/bin/sh
# Draws the SVG pictures in this folder again. It needs the extra `draw`.
set -eu
cd "$(dirname "$0")"

cycexp explain paper:virtual-edge Y X3 --given X1,X4 --rule sigma --draw open-path.svg
cycexp explain "A->C->D->C, B->D" A B --given C,D --rule sigma --draw feedback.svg
cycexp explain paper:triangle X Y --do Z --rule d --draw triangle.svg
cycexp explain "X->M->Y, M<->Y" X Y --given M --rule d --draw confounder.svg
cycexp show paper:virtual-edge --to virtual-edge.svg
cycexp show paper:three-rings --to three-rings.svg
cycexp show "Y->X1->X2->X3->X4->X1, X3->Z" --to outlet.svg
cycexp show "Y->X1->X2->X4->X3->Z, Y->X2->X3, Y->X4, Y->X3, X1->X4, X1->X3" --to acyclification.svg
cycexp identify "A->B->C->D->C, E->D, D->F" --rule sigma --do A --draw essential.svg
