// Make newform 23.2.a.a in Magma, a mock-up over the polynomial of 2β − 1.

function Convert(input: pass_field := false, Kf := [])
    if not pass_field then
        poly := [-5, 0, 1];
        Kf := NumberField(Polynomial(poly));
    end if;
    Rf_num := [[1, 0], [1, 1]];
    Rf_basisdens := [1, 2];
end function;

function MakeCharacter_23_a()
    N := 23;
    order := 1;
    char_gens := [5];
    v := [1];
end function;

function Coefficients()
    weight := 2;
    raw_aps := [*[0, -1], [-1, 2],
        [0, -2], [2, -2]*];
end function;
