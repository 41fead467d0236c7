' In this mode a reference arrives as a range, so a blank cell is not taken for 0.
Option VBASupport 1
Option Explicit

Global relayScript As Object

Function Relayed(functionName As String, given As Variant) As Variant
    Dim reply As Variant, oneRow As Variant, down As Long, across As Long
    If relayScript Is Nothing Then
        Set relayScript = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory") _
            .createScriptProvider("").getScript("vnd.sun.star.script:relay.py$evaluate?language=Python&location=user")
    End If
    reply = relayScript.invoke(Array(functionName, given), Array(), Array())
    oneRow = reply(0)
    Dim table(UBound(reply), UBound(oneRow)) As Variant
    For down = 0 To UBound(reply)
        oneRow = reply(down)
        For across = 0 To UBound(oneRow)
            table(down, across) = oneRow(across)
        Next across
    Next down
    If UBound(reply) + UBound(oneRow) = 0 Then Relayed = table(0, 0) Else Relayed = table
End Function

Function Plain(Optional given As Variant) As Variant
    Dim reference As Object ' Basic would make "given" an Object, and refuse numbers, if a dot ever followed it.
    If IsMissing(given) Then
        Plain = ""
    ElseIf TypeName(given) = "Range" Then
        Set reference = given
        Plain = reference.CellRange.getDataArray()
    Else
        Plain = given
    End If
End Function
