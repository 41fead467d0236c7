Option Explicit
Option Private Module

' Calls Python for the functions in xlshear_functions. Whatever goes wrong, the cell gets a real error value:
' #N/A when Python could not be asked, and otherwise the error that Python names, usually #VALUE!.

#If Not Mac Then
Private Declare PtrSafe Function FindWindowExA Lib "user32" (ByVal parentWindow As LongPtr, ByVal afterWindow As LongPtr, ByVal className As String, ByVal windowTitle As String) As LongPtr
Private Declare PtrSafe Function GetWindowThreadProcessId Lib "user32" (ByVal someWindow As LongPtr, ByRef processId As Long) As Long
Private Declare PtrSafe Function GetCurrentProcessId Lib "kernel32" () As Long
#End If

Private Const COM_ERROR_BASE As Long = -2146828288
Private Const RETRY_SECONDS As Double = 20

Private startFailed As Boolean
Private startFailedAt As Double
Private described As Boolean

Public Function xlshear_Evaluate(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim request() As Variant, position As Long
    xlshear_Evaluate = CVErr(xlErrNA)
    If InWizard() Or StartFailedJustNow() Then Exit Function

    On Error GoTo unreadable
    ReDim request(0 To UBound(given) + 1)
    request(0) = functionName
    For position = 0 To UBound(given)
        If IsObject(given(position)) Then
            request(position + 1) = RangeValues(given(position))
        Else
            request(position + 1) = given(position)
        End If
    Next position

    On Error GoTo failed
    xlshear_Evaluate = Decoded(Python().CallUDF("xlshear.hosts.excel.bridge", "evaluate", request))
    Exit Function
unreadable:
    xlshear_Evaluate = CVErr(xlErrValue)
    Exit Function
failed:
    RecordFailure Err.Description
End Function

' Value tells a date from a number, but rounds a currency cell to four places. Value2 does neither.
Private Function RangeValues(ByVal cellRange As Object) As Variant
    Dim shown As Variant, exact As Variant, down As Long, across As Long
    If cellRange.Areas.Count > 1 Then Err.Raise 5, , "Only the first of several areas would be read."
    shown = cellRange.Value
    If IsArray(shown) Then
        For across = 1 To UBound(shown, 2)
            For down = 1 To UBound(shown, 1)
                If VarType(shown(down, across)) = vbCurrency Then
                    If IsEmpty(exact) Then exact = cellRange.Value2
                    shown(down, across) = exact(down, across)
                End If
            Next down
        Next across
    ElseIf VarType(shown) = vbCurrency Then
        shown = cellRange.Value2
    End If
    RangeValues = shown
End Function

' The reply is the height, the width, and the cells row by row.
Private Function Decoded(ByVal reply As Variant) As Variant
    Dim mixed() As Variant, texts() As String, position As Long, down As Long, across As Long, allText As Boolean
    If UBound(reply) <> reply(0) * reply(1) + 1 Then Err.Raise 5, , "Python's reply has the wrong size."
    If UBound(reply) = 2 Then
        Decoded = DecodedCell(reply(2))
        Exit Function
    End If
    ReDim mixed(1 To reply(0), 1 To reply(1))
    ReDim texts(1 To reply(0), 1 To reply(1))
    allText = True
    position = 2
    For down = 1 To reply(0)
        For across = 1 To reply(1)
            mixed(down, across) = DecodedCell(reply(position))
            If VarType(reply(position)) = vbString Then texts(down, across) = reply(position) Else allText = False
            position = position + 1
        Next across
    Next down
    ' Only an array of String may hold more than 255 characters in a cell.
    If allText Then Decoded = texts Else Decoded = mixed
End Function

Private Function DecodedCell(ByVal sent As Variant) As Variant
    Select Case VarType(sent)
        Case vbDouble, vbString
            DecodedCell = sent
        Case vbLong
            DecodedCell = CVErr(sent - COM_ERROR_BASE)
        Case Else
            DecodedCell = CVErr(xlErrValue)
    End Select
End Function

' A failure is remembered, so that a sheet of formulas waits for one failed start, not hundreds.
Private Function Python() As Object
    On Error GoTo failed
    If Not FileExists(Interpreter()) Then Err.Raise 53, , "Python was not found at '" & Interpreter() & "'."
    Set Python = XLPy()
    startFailed = False
    Exit Function
failed:
    startFailed = True
    startFailedAt = Timer
    Err.Raise 1000, , "Python did not start. " & Err.Description
End Function

Private Function StartFailedJustNow() As Boolean
    StartFailedJustNow = startFailed And Abs(Timer - startFailedAt) < RETRY_SECONDS
End Function

Private Function Interpreter() As String
    Interpreter = GetConfig("INTERPRETER_WIN")
End Function

' Stands in for xlwings' own command. It names no workbook, so one Python serves them all and a OneDrive address
' cannot upset it. With /C for /K, Excel sees at once that Python has stopped, instead of waiting two minutes.
Public Function XLPyCommand() As String
    XLPyCommand = "cmd.exe /C """"" & Interpreter() & """ {server} $(CLSID)"""
End Function

' For xlshear doctor, since a cell cannot show both an error and its reason.
Private Sub RecordFailure(ByVal reason As String)
    Dim fileNumber As Integer
    On Error Resume Next
    fileNumber = FreeFile
    Open ParentFolder(GetConfigFilePath()) & "\{failure_file}" For Output As #fileNumber
    Print #fileNumber, reason
    Close #fileNumber
End Sub

' The toolbar is also disabled while a workbook opens, so the wizard's window must be there too.
Private Function InWizard() As Boolean
    On Error GoTo unknown
    If Not Application.CommandBars("Standard").Controls(1).Enabled Then InWizard = WizardWindowIsOpen()
unknown:
End Function

' Its title depends on the language. It is the dialog of this Excel that has both entry boxes and a scroll bar.
Private Function WizardWindowIsOpen() As Boolean
#If Not Mac Then
    Dim dialogWindow As LongPtr, owner As Long
    Do
        dialogWindow = FindWindowExA(0, dialogWindow, "bosa_sdm_XL9", vbNullString)
        If dialogWindow = 0 Then Exit Function
        GetWindowThreadProcessId dialogWindow, owner
        If owner = GetCurrentProcessId() Then
            WizardWindowIsOpen = FindWindowExA(dialogWindow, 0, "EDTBX", vbNullString) <> 0 _
                And FindWindowExA(dialogWindow, 0, "ScrollBar", vbNullString) <> 0
        End If
    Loop Until WizardWindowIsOpen
#End If
End Function

' MacroOptions fails until some workbook is visible, so the add-in tries again whenever one is activated.
Public Sub xlshear_DescribeOnce()
    Dim wasSaved As Boolean
    If described Then Exit Sub
    wasSaved = ThisWorkbook.Saved
    On Error Resume Next
    xlshear_DescribeAll
    described = (Err.Number = 0)
    ThisWorkbook.Saved = wasSaved
End Sub

Public Sub xlshear_Describe(ByVal functionName As String, ByVal summary As String, ByVal argumentHelp As Variant)
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=summary, Category:="{category}", ArgumentDescriptions:=argumentHelp
End Sub
