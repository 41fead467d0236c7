Option Explicit

' The add-in's watch on the workbooks that the user opens.

Public WithEvents Host As Application

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    xlshear_Bind Wb
End Sub

Private Sub Host_WorkbookActivate(ByVal Wb As Workbook)
    xlshear_DescribeOnce
End Sub
