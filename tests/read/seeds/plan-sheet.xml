<row><c t="str"><v>job</v></c><c t="str"><v>machine</v></c><c t="str"><v>start</v></c><c t="str"><v>finish</v></c></row>
<row><c t="str"><v>a</v></c><c t="str"><v>L1</v></c><c s="2"><v>46398.5</v></c><c s="2"><v>46399</v></c></row>
<row><c t="str"><v>b</v></c><c t="str"><v>L1</v></c><c t="str"><v>2027-01-11 06:00</v></c></row>
